"""Where a file and its copies are kept."""

from pathlib import Path

from django.conf import settings


def original_path(digest: str) -> Path:
    return Path(settings.MEDIA_ROOT, digest[:2], digest)


def cache_folder() -> Path:
    """The folder of all copies. It can be deleted at any moment."""
    return Path(settings.CLAIMBOOK_DATA, "copies")


def copies_folder(digest: str) -> Path:
    return cache_folder() / digest[:2] / digest
