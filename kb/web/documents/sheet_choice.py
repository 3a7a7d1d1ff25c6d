"""Asking which sheet of a workbook to import."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, ngettext

from kb.exchange.documents import pending_imports as waiting
from kb.exchange.formats import FormatError
from kb.exchange.formats.tables.workbook import SheetSummary, is_workbook, sheets_of
from kb.models.exchange import PendingImport
from kb.web.documents.archive_mapping import table_of


class SheetForm(forms.Form):
    sheet = forms.ChoiceField(
        label=gettext_lazy("Which sheet holds your records?"), widget=forms.RadioSelect
    )

    def __init__(self, data: Mapping[str, Any] | None, sheets: list[SheetSummary]) -> None:
        super().__init__(data)
        self.fields["sheet"].choices = [  # type: ignore[attr-defined]
            (sheet.name, _with_size(sheet)) for sheet in sheets
        ]


def sheets_to_choose_from(pending: PendingImport) -> list[SheetSummary]:
    """The sheets, if there are several and none is chosen, or if the chosen one is missing."""
    is_missing = (pending.preview or {}).get("field") == "sheet"
    if "sheet" in waiting.format_and_options(pending)[1] and not is_missing:
        return []
    with table_of(pending) as table:
        try:
            sheets = sheets_of(table.path) if table and is_workbook(table.path) else []
        except FormatError:
            return []  # The next page says why.
    return sheets if is_missing or len(sheets) > 1 else []


def _with_size(sheet: SheetSummary) -> str:
    rows = ngettext("%(count)s row", "%(count)s rows", sheet.rows)
    columns = ngettext("%(count)s column", "%(count)s columns", sheet.columns)
    return _("%(sheet)s (%(rows)s, %(columns)s)") % {
        "sheet": sheet.name,
        "rows": rows % {"count": f"{sheet.rows:,}"},
        "columns": columns % {"count": f"{sheet.columns:,}"},
    }
