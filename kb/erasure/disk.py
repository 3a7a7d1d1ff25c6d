"""The part of an erasure that follows its transaction. It is safe to kill, and to run twice."""

from pathlib import Path

from django.conf import settings
from django.utils.translation import gettext as _

from kb.media.copies import destroy_copies
from kb.models import Job, Upload
from kb.models.erasure import Erasure, ErasureStage
from kb.query.sparql import holder_sockets
from kb.storage.destruction import clear_free_space
from kb.storage.lock import write_lock

JOB_KIND = "finish-erasures"


def finish() -> bool:
    """Delete files, their copies, projections and free space. False if it must be tried again."""
    waiting = list(Erasure.objects.filter(stage=ErasureStage.CLEARING).values_list("pk", "files"))
    if not waiting:
        return True
    erasures = Erasure.objects.filter(pk__in=[key for key, _files in waiting])
    erasures = erasures.filter(stage=ErasureStage.CLEARING)
    with write_lock():
        for path in (Path(settings.MEDIA_ROOT, name) for _key, names in waiting for name in names):
            if not Upload.objects.filter(digest=path.name).exists():
                path.unlink(missing_ok=True)
                destroy_copies(path.name)
        erasures.update(files=[])
    for place in holder_sockets.folder().glob("*.view"):
        holder_sockets.discard(place)
    if cleared := clear_free_space():
        erasures.update(stage=ErasureStage.FINISHED)
    return cleared


def finish_as_job(job: Job) -> dict[str, str]:
    if finish():
        return {"summary": _("Nothing erased is left on the disk.")}
    return {"summary": _("A long read was in the way. This is tried again within the hour.")}
