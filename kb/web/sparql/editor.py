"""A page for writing a query and reading its answer."""

from typing import Any
from urllib.parse import urlencode

from django import forms
from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_http_methods

from kb.errors import Refusal
from kb.lens import Lens
from kb.lens.beliefs.sets import belief_sets
from kb.lens.slices import slices_from
from kb.presentation.lenses import carried, reading_lens
from kb.presentation.markup import record_link
from kb.query.sparql.faults import BadSyntax
from kb.query.sparql.tables import SparqlCell, table_of
from kb.values.iris import PREFIXES, shorten
from kb.web.sparql.examples import EXAMPLES

_ROWS = 500
_LONGEST_LINK = 7_000
_AROUND_FAULT = 60


class QueryForm(forms.Form):
    query = forms.CharField(
        label=_("Query"),
        strip=False,
        widget=forms.Textarea({"rows": 8, "spellcheck": "false", "autocapitalize": "off"}),
    )
    as_of = forms.CharField(
        label=_("As the site stood on"), required=False, help_text=_("A day, such as 2024-05-31.")
    )
    valid_at = forms.CharField(
        label=_("True in"), required=False, help_text=_("A year or date, such as 1847.")
    )
    inferred = forms.ChoiceField(
        label=_("Inferred claims"),
        required=False,
        choices=(("true", _("Include")), ("false", _("Leave out"))),
    )

    def __init__(self, data: dict[str, str], lens: Lens) -> None:
        super().__init__(data, label_suffix="")
        if sets := [(str(each.uuid), each.name) for each in belief_sets(lens.reader)[:200]]:
            if lens.beliefs and (stored := lens.beliefs.stored):
                sets = list(dict.fromkeys([*sets, (str(stored.uuid), stored.name)]))
            self.fields["beliefs"] = forms.ChoiceField(
                label=_("Belief set"),
                required=False,
                choices=[("none", _("All that is accepted")), *sets],
            )

    def narrows(self) -> bool:
        chosen = (self.data.get(name, "") for name in self.fields if name != "query")
        return any(text not in ("", "true", "none") for text in chosen)


@require_http_methods(["GET", "HEAD", "POST"])
def editor(request: HttpRequest) -> HttpResponse:
    if settings.CLAIMBOOK_CLOSED and not request.user.is_authenticated:
        return redirect_to_login(request.get_full_path())
    lens = reading_lens(request)
    view = dict(carried(request))
    if lens.beliefs and lens.beliefs.stored:
        view["beliefs"] = str(lens.beliefs.stored.uuid)
    asked = request.method == "POST" or "query" in request.GET
    sent = request.POST.dict() if request.method == "POST" else {}
    form = QueryForm({"query": request.GET.get("query", EXAMPLES[0][1]), **view, **sent}, lens)
    kept = {name: text for name, text in view.items() if name not in form.fields}
    context: dict[str, Any] = {
        "form": form,
        "kept": urlencode(kept),
        "prefixes": PREFIXES,
        "examples": [(title, urlencode({"query": text, **view})) for title, text in EXAMPLES],
    }
    if asked and form.is_valid():
        context |= _run(form, lens, kept)
    return render(request, "sparql/editor.html", context)


def _run(form: QueryForm, lens: Lens, kept: dict[str, str]) -> dict[str, Any]:
    view = kept | {name: text for name, text in form.cleaned_data.items() if text}
    query = view.pop("query")
    try:
        lens = Lens(lens.reader, languages=lens.languages, plain_names=True, **slices_from(view))
        table = table_of(lens, query, rows=_ROWS)
    except Refusal as refusal:
        form.add_error(refusal.field if refusal.field in form.fields else "query", str(refusal))
        return {"fault": _around(query, refusal)} if isinstance(refusal, BadSyntax) else {}
    if view.get("inferred") == "true":
        del view["inferred"]
    carry = f"?{urlencode(view)}" if view else ""
    link = urlencode({"query": query, **view})
    return {
        "table": table,
        "rows": [[_html(cell, carry) for cell in row] for row in table.rows],
        "link": link if len(link) <= _LONGEST_LINK else "",
        "preview": "preview" in view,
    }


def _around(query: str, fault: BadSyntax) -> tuple[str, str]:
    """The line at fault, before and from the place at which the parser gave up."""
    line = [*query.split("\n"), ""][fault.line - 1].rstrip("\r")
    at = fault.column - 1
    return line[:at][-_AROUND_FAULT:], line[at:][:_AROUND_FAULT]


def _html(cell: SparqlCell, carry: str) -> SafeString:
    if cell.node:
        return record_link(cell.node, carry)
    if cell.kind != "text":
        return format_html("<code>{}</code>", shorten(cell.text) if cell.kind == "iri" else "[]")
    if cell.lang:
        return format_html(
            '<bdi lang="{0}">{1}</bdi> <span class="meta">{0}</span>', cell.lang, cell.text
        )
    return format_html("<bdi>{}</bdi>", cell.text)
