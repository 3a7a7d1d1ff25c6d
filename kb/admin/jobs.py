"""The admin's list of background jobs: a user's own, or all of them for a sysadmin."""

from django.contrib import admin
from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from kb.admin.base import Facts, LensAdmin, choice_filter
from kb.admin.display import short
from kb.background import jobs
from kb.errors import Conflict
from kb.lens import Lens
from kb.lens.review.jobs import visible_jobs
from kb.models import Job, JobState


class JobAdmin(LensAdmin):
    heading = _("Jobs")
    summary = _("Work in the background. A job that failed can be tried again.")
    actions = ("retry",)
    list_display = ("kind", "state", "progress", "started_by", "created", "fault")
    list_filter = (choice_filter("state", _("state"), JobState.choices),)
    search_help_text = _("The kind of job, or the name of who started it.")

    def visible(self, lens: Lens) -> QuerySet[Job]:
        return visible_jobs(lens).select_related("user").defer("arguments", "result")

    def matching(self, lens: Lens, words: str) -> Q:
        return Q(kind__icontains=words) | Q(user__username__iexact=words)

    @admin.display(description=_("progress"))
    def progress(self, row: Job) -> str:
        return f"{row.done} / {row.total}" if row.total else ""

    @admin.display(description=_("started by"))
    def started_by(self, row: Job) -> object:
        return row.user or _("the site")

    @admin.display(description=_("error"))
    def fault(self, row: Job) -> str:
        return short(row.error)

    def facts(self, lens: Lens, row: Job) -> Facts:
        return [
            (_("State"), row.get_state_display()),
            (_("Progress"), self.progress(row)),
            (_("Started by"), self.started_by(row)),
            (_("Created"), row.created),
            (_("Finished"), row.finished),
            (_("Attempts"), row.attempts),
            (_("Error"), row.error),
            (_("Id"), row.uuid),
        ]

    @admin.action(description=_("Retry"))
    def retry(self, request: HttpRequest, rows: QuerySet[Job]) -> None:
        self.for_each(request, rows, _retry)


def _retry(job: Job) -> None:
    if job.state != JobState.FAILED:
        raise Conflict(_("Only a job that failed can be tried again."))
    jobs.retry(job)
