"""The page that shows a job's progress.

A dict result may give a `summary` and a `url` to follow.
"""

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_POST, require_safe

from kb.background.jobs import retry
from kb.exchange.documents.progress import progress_of
from kb.lens.review.jobs import find_job
from kb.models import JobState
from kb.moderation.review import ballots
from kb.presentation.lenses import present_lens
from kb.web.review.posts import is_local

# By kind: the page's title, and what is going on while the job runs.
WORDING = {
    "revert": (_("Reverting a change"), _("The opposite of each claim is being proposed.")),
    "delete-document": (_("Deleting a document"), _("Its claims go in a single step.")),
    "take-down": (_("Taking down"), _("It all goes in a single step.")),
    "undo-takedown": (_("Undoing a takedown"), _("It all comes back in a single step.")),
    "import": (_("Importing a file"), _("Nothing is shown to anyone until all of it is in.")),
    "preview-import": (_("Reading your file"), _("Nothing is stored yet.")),
    "refresh-document": (_("Refreshing a document"), _("Only the difference is stored.")),
    ballots.JOB_KIND: (
        _("Accepting a proposal"),
        _("The changes are published in a single step, so there is no count until it ends."),
    ),
}


@require_safe
@login_required
def job(request: HttpRequest, job_id: str) -> HttpResponse:
    found = find_job(present_lens(request), job_id)
    title, explanation = WORDING.get(found.kind, (_("Background job"), ""))
    if found.state == JobState.RUNNING and (noted := progress_of(found)):
        stage, found.done, found.total = noted
        explanation = f"{stage}. {explanation}"
    result = found.result if isinstance(found.result, dict) else {}
    url = str(result.get("url", ""))
    context = {
        "job": found,
        "title": title,
        "explanation": explanation,
        "unfinished": found.state in (JobState.QUEUED, JobState.RUNNING),
        "summary": result.get("summary"),
        "result_url": url if is_local(url) else "",
    }
    return render(request, "review/job.html", context)


@require_POST
@login_required
def retry_job(request: HttpRequest, job_id: str) -> HttpResponse:
    found = find_job(present_lens(request), job_id)
    retry(found)
    return redirect("job", found.uuid)
