"""On a record's page: what advisory rules suggest, or the sentences of a record that is a rule."""

from uuid import UUID

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.views.decorators.http import require_POST

from kb.inference.suggestions import propose_suggestion, suggestions
from kb.lens.records.references import find_node
from kb.models import NodeKind
from kb.presentation.lenses import carried, may_edit, member, present_lens
from kb.presentation.rule_markup import rule_html
from kb.web.reading.panels import Shown
from kb.web.rules.one_off import inference_sent

UNFOLDED = 3


def panel(shown: Shown) -> str:
    if shown.node.kind == NodeKind.RULE:
        words = rule_html(shown.lens, shown.record.content)
        return render_to_string("rules/_rule_panel.html", {"rule": shown.record, "words": words})
    if not (shown.around.advised and may_edit(shown.request)) or carried(shown.request):
        return ""
    if not (found := suggestions(shown.lens, shown.node.pk)):
        return ""
    context = {"record": shown.record, "suggestions": found, "folded": len(found) > UNFOLDED}
    return render_to_string("rules/_suggestions.html", context, shown.request)


@require_POST
@login_required
def propose(request: HttpRequest, id: UUID, suggestion: str) -> HttpResponse:
    lens = present_lens(request)
    key = find_node(lens, id).pk
    proposal = propose_suggestion(lens=lens, by=member(request), node_key=key, id=suggestion)
    return inference_sent(lens, proposal, f"/nodes/{id}/").response(request)
