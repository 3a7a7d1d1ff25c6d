"""Finding background jobs. A job is seen by whoever asked for it, and by sysadmins."""

from uuid import UUID

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from kb.errors import NotFound
from kb.lens.lens import Lens
from kb.lens.records.references import id_or_nil
from kb.models import Job, JobState


def visible_jobs(lens: Lens) -> QuerySet[Job]:
    return Job.objects.all() if lens.reader.is_sysadmin else _own(lens)


def find_job(lens: Lens, reference: str | UUID) -> Job:
    if job := visible_jobs(lens).filter(uuid=id_or_nil(reference)).first():
        return job
    raise NotFound(_("There is no such job."))


def unfinished_jobs(lens: Lens, kind: str) -> QuerySet[Job]:
    """The reader's own jobs of this kind that are queued or running."""
    return _own(lens).filter(kind=kind, state__in=[JobState.QUEUED, JobState.RUNNING])


def _own(lens: Lens) -> QuerySet[Job]:
    return Job.objects.filter(user=lens.reader.user_id or 0)
