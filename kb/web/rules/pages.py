"""The list of rules, one rule's page, and changing their modes."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any
from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from kb.errors import Invalid
from kb.inference import status
from kb.inference.budget_stops import stops
from kb.inference.sentences import names_in
from kb.inference.track_record import record_and_examples
from kb.lens import Lens
from kb.lens.proofs.rule_lookup import find_rule, proposed_modes, rule_set
from kb.lens.proofs.rules import Mode, RuleNode, rules
from kb.moderation.drafting.rule_proposals import propose_mode
from kb.presentation.lenses import member, present_lens
from kb.presentation.rule_markup import mode_choices, rule_html
from kb.web.editing.outcome import what_happened
from kb.web.editing.repeated_forms import Done

EXAMPLES = 10


def _optional_sets() -> dict[str, tuple[str, str]]:
    return {
        "kinship": (_("Kinship"), _("Works out ancestors and siblings from parents.")),
        "places": (_("Places"), _("Works out every place that a place or thing lies within.")),
    }


@require_safe
def rule_list(request: HttpRequest) -> HttpResponse:
    lens = present_lens(request)
    known = rules(lens).values()
    names, paused = names_in(lens, (rule.content for rule in known)), _paused(lens)
    by_set: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for rule in known:
        by_set[rule.content.get("set", "")].append(
            {
                "rule": rule,
                "words": rule_html(lens, rule.content, names),
                "paused": rule.key in paused,
            }
        )
    optional = [
        {
            "name": name,
            "title": title,
            "text": text,
            "rules": by_set[name],
            "is_on": all(row["rule"].mode == Mode.AUTOMATIC for row in by_set[name]),
        }
        for name, (title, text) in _optional_sets().items()
        if by_set[name]
    ]
    context = {
        "own": by_set[""],
        "core": by_set["core"],
        "optional": optional,
        "is_sysadmin": lens.reader.is_sysadmin,
        "proposed": proposed_modes(lens),
        "stops": stops(lens),
    }
    return render(request, "rules/list.html", context)


def _paused(lens: Lens) -> set[int]:
    """Return the keys of the paused rules, for sysadmins only.

    Others are not told, since the other rules in a paused rule's circle may be hidden.
    """
    runs = status.runs() if lens.reader.is_sysadmin else {}
    return {key for key, run in runs.items() if run.paused}


@require_safe
def rule_page(request: HttpRequest, id: UUID) -> HttpResponse:
    lens = present_lens(request)
    rule, proposed = find_rule(lens, id, or_proposed=True), proposed_modes(lens, id)
    record, trial = record_and_examples(lens, rule, examples=EXAMPLES)
    context = {
        "rule": rule,
        "words": rule_html(lens, rule.content),
        "proposed": proposed,
        "published": all(each.rule.published for each in proposed),
        "paused": rule.key in _paused(lens),
        "stops": stops(lens, rule.key),
        "record": record,
        "trial": trial,
        "modes": mode_choices(),
    }
    return render(request, "rules/rule.html", context)


@require_POST
@login_required
def change_mode(request: HttpRequest, id: UUID) -> HttpResponse:
    return _propose(request, [find_rule(present_lens(request), id)], f"/rules/{id}/")


@require_POST
@login_required
def change_set_mode(request: HttpRequest, name: str) -> HttpResponse:
    return _propose(request, rule_set(present_lens(request), name), "/rules/")


def _propose(request: HttpRequest, chosen: Sequence[RuleNode], back: str) -> HttpResponse:
    if (mode := request.POST.get("mode", "")) not in list(Mode):
        raise Invalid(_("The mode must be automatic, advisory or off."), field="mode")
    comment = request.POST.get("comment", "")
    proposal = propose_mode(by=member(request), chosen=chosen, mode=Mode(mode), comment=comment)
    return Done(back, what_happened(present_lens(request), proposal)).response(request)
