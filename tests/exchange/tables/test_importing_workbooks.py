"""Workbooks of every kind come in by every way, and say what they display."""

import pytest
from django.core.management import call_command

from kb.exchange.detection import choose_format, named_for
from kb.exchange.documents.imports import import_file
from kb.exchange.registry import IMPORT_FORMATS
from kb.lens import Lens
from kb.models import Document
from tests.support.cases import CASES
from tests.support.trees import exported
from tests.support.workbooks import OTHER_KINDS


@pytest.mark.parametrize(
    ("name", "texts", "warning"),
    [
        ("before-1900", ['"1850-06-15"', '"1899-12-01"', '"1820-03-04"'], ""),
        ("date-precision", ['"1923"', '"1923-05"', '"1923-06"'], "C5"),
        ("number-format", ['"1985.10"', '"1985.20"', '"0001"', '"25%"'], ""),
        ("merged", ['"Ida Marsh"'] * 3, ""),
        ("hyperlink-error", ["example.org/scan/1", "example.org/scan/2"], "D2 (#N/A), D4 (#REF!)"),
    ],
)
def test_a_workbook_says_what_it_displays(db, name, texts, warning):
    outcome = import_file(path=CASES / f"tables/{name}.xlsx", by=None, document="book")
    said = exported(Lens.operator(), "nt", document="book").decode()
    assert [text for text in texts if said.count(text) < texts.count(text)] == []
    assert warning in " ".join(outcome.warnings)


@pytest.mark.parametrize("kind", OTHER_KINDS)
def test_the_command_takes_the_format_by_its_name(db, tmp_path, kind):
    (tmp_path / "file").write_bytes(OTHER_KINDS[kind])
    call_command("import", str(tmp_path / "file"), "--format", kind)
    assert Document.objects.get().format == "xlsx"


@pytest.mark.parametrize("kind", OTHER_KINDS)
def test_a_download_or_upload_is_known_without_its_extension(tmp_path, kind):
    (tmp_path / "file").write_bytes(OTHER_KINDS[kind])
    for media_type in (IMPORT_FORMATS[kind], "application/octet-stream"):
        assert choose_format(tmp_path / "file", named_for("download", media_type)) == "xlsx"
