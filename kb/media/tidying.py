"""Forgetting all that was made from a file, and keeping the cache in step with the uploads."""

from collections.abc import Collection
from contextlib import suppress

from django.db.models import QuerySet

from kb.media.copies import destroy_copies
from kb.media.details import ask_workers, forget_examined
from kb.media.folders import cache_folder, copies_folder, original_path
from kb.models import FileDetails, Job, PageText, Upload
from kb.storage.lock import write_lock
from kb.storage.page_index import unindex_pages


def forget_files(digests: Collection[str]) -> None:
    """Delete the details and text of those files that no upload holds now. Hold the write lock."""
    unheld = _unheld().filter(pk__among=digests)
    unindex_pages(PageText.objects.filter(file__in=unheld))
    PageText.objects.filter(file__in=unheld).delete()
    unheld.delete()
    forget_examined(digests)


def tidy_copies(job: Job) -> None:
    """Clear away what belongs to no upload, and have the workers make again what was lost.

    Notes of failure go too, in case the machine was at fault and not the file.
    """
    with write_lock():
        forget_files(list(_unheld().values_list("pk", flat=True)))
    folders = list(cache_folder().glob("??/*"))
    held = set(Upload.objects.values_list("digest", flat=True))
    for folder in folders:
        if folder.name not in held:
            destroy_copies(folder.name)
        for copy in folder.glob("*.webp"):
            with suppress(FileNotFoundError):
                if not copy.stat().st_size:
                    copy.unlink()
    drawn = FileDetails.objects.filter(prepared=True, pages__gt=0).values_list("pk", flat=True)
    lost = [d for d in drawn if not copies_folder(d).exists() and original_path(d).exists()]
    if FileDetails.objects.filter(pk__among=lost).update(prepared=False):
        ask_workers()


def _unheld() -> QuerySet[FileDetails]:
    return FileDetails.objects.exclude(pk__in=Upload.objects.values("digest"))
