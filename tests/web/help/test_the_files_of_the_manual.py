"""The manual as it is read in a clone: its links, its contents and its words."""

import re

import pytest
from markdown_it import MarkdownIt

from kb.web.help.addresses import anchor_of
from tests.support.site import ROOT

DOCS = ROOT / "docs"
FILES = sorted([*DOCS.rglob("*.md"), *ROOT.glob("*.md")])
MAX_WORDS = 29_000
NOT_FOR_VOLUNTEERS = re.compile(
    r"(?<![\w/)])/[a-z]+[/\w]*|\?\w+=|(?<!\w)--[a-z]|\b(?:GET|POST|PUT|PATCH|DELETE|API|IRI|UUID)\b"
    r"|\b(?:JSON|SQL\w*|CLAIMBOOK_\w+)\b|\bkb[./]|\.py\b|\b(?:schema|cb|rdfs?|owl):\w"
    r"|\b(?i:nodes?|arcs?|predicates?|changesets?|lens|literals?|principals?|atomic|transactions?"
    r"|workers?|antecedents?|derivations?|belief sets?|(?:a|each|the) put|downwards|widens?)\b"
)


def inlines(path):
    tokens = MarkdownIt("commonmark").enable("table").parse(path.read_text())
    return [(tokens[at - 1], token) for at, token in enumerate(tokens) if token.type == "inline"]


def links(path):
    parts = [part for _, inline in inlines(path) for part in inline.children]
    found = [part.attrs.get("href") or part.attrs.get("src") for part in parts]
    return [link for link in found if link and not link.startswith("http")]


def anchors(path):
    headings = [inline for opening, inline in inlines(path) if opening.type == "heading_open"]
    return {anchor_of(heading.content) for heading in headings}


def test_every_link_and_anchor_leads_somewhere():
    dead = []
    for path in FILES:
        for link in links(path):
            file, _, anchor = link.partition("#")
            target = path.parent / file if file else path
            if not target.exists() or (anchor and anchor not in anchors(target)):
                dead.append(f"{path.relative_to(ROOT)}: {link}")
    assert not dead


def test_the_contents_list_every_page_once():
    listed = [link for link in links(DOCS / "README.md") if not link.startswith("../")]
    pages = [path.relative_to(DOCS).as_posix() for path in DOCS.rglob("*.md")]
    assert sorted([*listed, "README.md"]) == sorted(pages)


def test_the_source_names_only_pages_that_exist():
    named = {
        name
        for folder in ("kb", "accounts", "benchmarks", "deploy", "static/js", "templates")
        for path in (ROOT / folder).rglob("*")
        if path.is_file() and path.suffix != ".pyc"
        for name in re.findall(r"\bdocs/[\w/-]+\.md", path.read_text(errors="replace"))
    }
    assert named
    assert {name for name in named if not (ROOT / name).is_file()} == set()


def test_volunteers_read_no_routes_or_jargon():
    found = {
        path.name: NOT_FOR_VOLUNTEERS.findall(re.sub(r"\]\([^)]*\)", "]", path.read_text()))
        for path in (DOCS / "volunteers").glob("*.md")
    }
    assert found
    assert {name: words for name, words in found.items() if words} == {}


@pytest.mark.parametrize(
    "sentence",
    ["A put never widens an audience.", "Nothing falls downwards.", "Open `/queue/`.", "Its arcs"],
)
def test_such_sentences_would_be_noticed(sentence):
    assert NOT_FOR_VOLUNTEERS.search(sentence)


def test_the_manual_stays_short():
    assert sum(len(path.read_text().split()) for path in DOCS.rglob("*.md")) < MAX_WORDS
