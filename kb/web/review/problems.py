"""The page of problems among accepted claims."""

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from kb.errors import Invalid
from kb.lens.records.references import find_node
from kb.lens.warnings.codes import TITLES
from kb.lens.warnings.problems import problems
from kb.presentation.lenses import present_lens
from kb.web.review.cards import address_after


@require_safe
@login_required
def problem_list(request: HttpRequest) -> HttpResponse:
    lens, code = present_lens(request), request.GET.get("code", "")
    if code and code not in TITLES:
        raise Invalid(_("There is no such kind of problem."), field="code")
    after = request.GET.get("after")
    found, last = problems(lens, code=code, after=find_node(lens, after).pk if after else 0)
    context = {
        "found": found,
        "code": code,
        "titles": TITLES.items(),
        "next_url": last and address_after(request, last.id),
    }
    return render(request, "review/problems.html", context)
