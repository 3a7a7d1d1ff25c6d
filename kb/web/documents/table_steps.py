"""Which screens a table passes before its preview, and what they make of its options."""

from kb.exchange.documents import pending_imports as waiting
from kb.exchange.registry import family_of
from kb.exchange.tables.importer import text_options
from kb.models.exchange import PendingImport
from kb.web.documents.archive_mapping import table_of
from kb.web.documents.sheet_choice import sheets_to_choose_from

# The screens read the table while a request waits, so a larger one is not led to them unasked.
MAX_BYTES_LED = 10 * 2**20


def start_table(pending: PendingImport) -> bool:
    """Set an uploaded table's first options. Returns whether a screen comes before its preview."""
    if is_first := is_first_table(pending):
        waiting.set_options(pending, waiting.options_of(pending) | {"fields": "existing"})
    with table_of(pending) as table:
        if not table or table.path.stat().st_size > MAX_BYTES_LED:
            return False
    return is_first or bool(sheets_to_choose_from(pending))


def is_first_table(pending: PendingImport) -> bool:
    document = waiting.document_of(pending)
    if document and family_of(document.format) == "archive":
        return "fields" not in document.options
    return not document or family_of(document.format) != "table"


def take_choices(pending: PendingImport, choices: dict[str, str]) -> None:
    """Lay a screen's choices over the table's options.

    Earlier choices about another sheet's columns go. So do the joins if anything changes, since a
    row's number may then mean another row.
    """
    before, earlier = waiting.format_and_options(pending)[1], waiting.options_of(pending)
    is_refused = "refusal" in (pending.preview or {})
    if is_refused or text_options(before | choices) != text_options(before):
        earlier = {name: value for name, value in earlier.items() if not ("." in name and value)}
    waiting.set_options(pending, earlier | choices)
