"""How the background work is going, for sysadmins."""

from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from kb.inference import status
from kb.lens.proofs.rule_lookup import find_rule
from kb.presentation.lenses import member, present_lens
from kb.web.editing.repeated_forms import Done


@require_safe
@login_required
def status_page(request: HttpRequest) -> HttpResponse:
    return render(request, "rules/status.html", {"status": status.status(present_lens(request))})


@require_POST
@login_required
def retry(request: HttpRequest, id: UUID) -> HttpResponse:
    status.retry_job(present_lens(request), id)
    return Done("/status/", _("The job will be run again.")).response(request)


@require_POST
@login_required
def resume(request: HttpRequest, id: UUID) -> HttpResponse:
    status.resume(rule_key=find_rule(present_lens(request), id).key, by=member(request))
    return Done("/status/", _("The rule will be tried again.")).response(request)
