"""What was read from uploaded files. A row belongs to the bytes, so it is found by their digest.

Nothing here knows who may read a file: reach a row only through an upload that a lens gave.
"""

from django.db import models


class FileKind(models.TextChoices):
    PICTURE = "picture"
    PDF = "pdf"
    AUDIO = "audio"
    VIDEO = "video"
    OTHER = "other"


class FileProblem(models.TextChoices):
    """Why a picture or a PDF cannot be shown."""

    DAMAGED = "damaged"
    TOO_MANY_PIXELS = "too_many_pixels"
    TOO_COSTLY = "too_costly"
    LOCKED = "locked"


class FileDetails(models.Model):
    """`width` and `height` are the first page's, upright. With a problem, the kind is other."""

    digest = models.CharField(max_length=64, primary_key=True)
    kind = models.CharField(max_length=8, choices=FileKind, default=FileKind.OTHER)
    media_type = models.CharField(max_length=40, blank=True, help_text="As the bytes bear out.")
    width = models.IntegerField(null=True)
    height = models.IntegerField(null=True)
    pages = models.IntegerField(default=0)
    holds_position = models.BooleanField(default=False)
    problem = models.CharField(max_length=16, choices=FileProblem, blank=True)
    prepared = models.BooleanField(default=False, help_text="A worker has made its copies.")

    def __str__(self) -> str:
        return self.digest

    @property
    def has_picture(self) -> bool:
        return self.pages > 0


class PageText(models.Model):
    """The words on one page of a PDF. Its key is its entry in the index of pages."""

    file = models.ForeignKey(FileDetails, models.CASCADE, related_name="+", db_index=False)
    page = models.IntegerField()
    text = models.TextField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=["file", "page"], name="page_text_once"),)

    def __str__(self) -> str:
        return f"page {self.page} of {self.file_id}"
