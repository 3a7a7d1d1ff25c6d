"""A field is called the same everywhere, because its name is written once."""

import re

import pytest
from django.template import engines

from kb.presentation.field_names import FIELD_NAMES
from kb.query.paths.properties import PROPERTIES
from tests.support.site import ROOT

EDGES = ("admin", "api", "presentation", "templatetags", "web")
FILES = [
    *(path for edge in EDGES for path in (ROOT / "kb" / edge).rglob("*.py")),
    *(ROOT / "templates").rglob("*.html"),
]
SYNONYMS = (
    "Seen by",
    "Proposals from",
    "Changes proposed by",
    "Open to proposals from",
    "Valid",
    "Links to it",
)


def files_translating(name):
    """Those that mark the name for translation, alone or as in "Name: %(value)s"."""
    marked = rf"""(?:\b_\(|lazy\(|gettext\(|translate )\s*["']{name}(?:[.:]?["']|: %)"""
    return [path.name for path in FILES if re.search(marked, path.read_text(), re.IGNORECASE)]


@pytest.mark.parametrize("field", FIELD_NAMES)
def test_only_the_table_spells_out_a_name(field):
    assert files_translating(FIELD_NAMES[field]) == ["field_names.py"]


@pytest.mark.parametrize("synonym", SYNONYMS)
def test_no_field_goes_by_a_second_name(synonym):
    assert files_translating(synonym) == []


@pytest.mark.parametrize("field", ["valid", "quality", "price"])
def test_paths_call_their_properties_by_the_same_names(field):
    """They are registered in `kb.query`, which lies beneath the table and cannot import it."""
    assert str(PROPERTIES[field].label) == str(FIELD_NAMES[field])


def test_a_template_gets_a_name_from_the_table_and_cannot_misspell_it():
    def render(field):
        return engines["django"].from_string(f'{{% field_name "{field}" %}}').render()

    assert render("write") == "Who can propose changes"
    with pytest.raises(KeyError):
        render("wirte")
