"""What djLint cannot say about the templates."""

import re

import pytest

from tests.support.site import ROOT

TEMPLATES = {
    path.relative_to(ROOT).as_posix(): path.read_text()
    for path in (ROOT / "templates").rglob("*")
    if path.is_file()
}
# A slash that opens a quoted value, or that goes on from a template tag or variable.
LITERAL_PATH = re.compile(r"""[=:(]\s*["']/|[%}]\}/[\w{]""")


def lines_where(test):
    assert TEMPLATES
    return [
        f"{name}:{number}"
        for name, text in TEMPLATES.items()
        for number, line in enumerate(text.splitlines(), 1)
        if test(line)
    ]


@pytest.mark.parametrize(
    "line",
    [
        '<a href="/">',
        '<form hx-post="/proposals/{{ id }}/vote/">',
        "{{ next|default:'/browse/' }}",
        "{{ site_url }}/queue/",
        """<a href="{% if old %}/changes/{% endif %}">""",
    ],
)
def test_a_literal_path_is_recognised(line):
    assert LITERAL_PATH.search(line)


def test_templates_name_routes_and_do_not_spell_out_paths():
    assert lines_where(LITERAL_PATH.search) == []


def test_no_line_is_over_200_characters():
    """djLint leaves a long line whole if it has both text and template tags."""
    assert lines_where(lambda line: len(line) > 200) == []
