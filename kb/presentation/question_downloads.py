"""Sending a question's whole answer as a CSV, TSV or XLSX file."""

from io import BytesIO

from django.http import FileResponse
from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.exchange.formats import FormatError
from kb.exchange.formats.tables import MEDIA_TYPES, write_table
from kb.lens import Lens
from kb.presentation.markup import value_text
from kb.query.questions.answers import AnswerCell, whole_answer
from kb.query.questions.question import Question
from kb.values import Kind, literal_to_json
from kb.values.coordinates import point_of


def download(lens: Lens, question: Question, *, format: str, name: str = "") -> FileResponse:
    if format not in MEDIA_TYPES:
        raise Invalid(_("A download is csv, tsv or xlsx."), field="download")
    table, out = whole_answer(lens, question), BytesIO()
    header = [_("name"), *(column.label for column in table.columns), "id"]
    rows = (
        [row.record.label, *(_content(cell, format) for cell in row.cells), str(row.record.id)]
        for row in table.rows
    )
    try:
        write_table(header, rows, out, format=format)
    except FormatError as error:
        raise Invalid(error, field="download") from error
    out.seek(0)
    stem = "".join(char if char.isalnum() else " " for char in name).split() or ["records"]
    filename = f"{'-'.join(stem)}.{format}"
    return FileResponse(
        out, as_attachment=True, filename=filename, content_type=MEDIA_TYPES[format]
    )


def _content(cell: AnswerCell, format: str) -> object:
    value = cell.claims[0].value if len(cell.claims) == 1 else None
    if format == "xlsx" and value and value.kind == Kind.NUMBER:
        return literal_to_json(value)["number"]
    # A position stays well-known text, which mapping programs read.
    texts = (c.value.text if c.value and point_of(c.value) else value_text(c) for c in cell.claims)
    return " | ".join(dict.fromkeys(texts)) or None
