"""The panel on a type's page that shows its form."""

from django.template.loader import render_to_string

from kb.lens.records.form_claims import TERM_IDS
from kb.lens.records.record_claims import Part
from kb.lens.records.type_forms import forms_for
from kb.models import NodeKind
from kb.presentation.lenses import may_edit
from kb.terms import Term
from kb.web.reading.panels import Shown


def panel(shown: Shown) -> str:
    if not _is_type(shown):
        return ""
    form = forms_for(shown.lens, [shown.node.pk]).get(shown.node.pk)
    context = {"record": shown.record, "form": form, "may_edit": may_edit(shown.request)}
    if not (form or context["may_edit"]):
        return ""
    return render_to_string("forms/panel.html", context, shown.request)


def _is_type(shown: Shown) -> bool:
    own, linking = (shown.around.claims[part] for part in (Part.SUBJECT, Part.OBJECT))
    return shown.node.kind == NodeKind.OBJECT and (
        any(claim.predicate.key in (Term.TYPE, Term.SUBCLASS) for claim in linking)
        or any(c.predicate.id in TERM_IDS or c.predicate.key == Term.SUBCLASS for c in own)
        or any(c.predicate.key == Term.TYPE and c.object.key == Term.CLASS for c in own if c.object)
    )
