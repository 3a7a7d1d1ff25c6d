"""The "Why?" page: one proof of a claim as a tree, and all that any proof rests on."""

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from kb.lens.proofs import lineage as proofs
from kb.presentation import markup
from kb.presentation.lenses import carry, may_edit, reading_lens

MAX_GROUNDS = 100


@require_safe
def why(request: HttpRequest, id: UUID) -> HttpResponse:
    lens = reading_lens(request)
    proof, lineage = proofs.why(lens, id), proofs.lineage(lens, id)
    grounds = [(claim, far) for claim, far in lineage.claims if far]
    context = {
        "claim": proof.claim,
        "follows": proof.rule is not None,
        "tree": _branch(proof, carry(request), may_edit(request)),
        "lineage": lineage,
        "grounds": grounds[:MAX_GROUNDS],
        "further_grounds": len(grounds[MAX_GROUNDS:]),
        "may_edit": may_edit(request),
    }
    return render(request, "reading/why.html", context)


def _branch(proof: proofs.Proof, view: str, signed_in: bool) -> SafeString:
    claim = proof.claim
    if proof.rule:
        basis = format_html("{} {}", _("Follows by the rule"), markup.record_link(proof.rule, view))
    elif claim.source:
        basis = format_html("{} {}", _("Stated. Source:"), markup.source_link(claim.source, view))
    else:
        basis = format_html("{}", _("Stated, source not recorded"))
    links = []
    if proof.abridged:
        links.append((f"/arcs/{claim.arc}/why/{view}", _("Why?")))
    if claim.explicit:
        links.append((f"/arcs/{claim.arc}/{view}", _("Details")))
    if signed_in:
        links.append((f"/beliefs/doubt/{claim.arc}/", _("I don't believe this")))
    premises = SafeString("".join(_branch(each, view, signed_in) for each in proof.premises))
    return format_html(
        '<li><p class="{}">{}</p><p class="meta">{}{}</p>{}</li>',
        "proof-stated" if claim.explicit else "proof-inferred",
        markup.sentence(claim, view),
        basis,
        format_html_join("", ' · <a href="{}">{}</a>', links),
        format_html("<ul>{}</ul>", premises) if premises else "",
    )
