"""Turns one Markdown file of the manual into HTML, and into sections that can be searched."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field

from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe
from markdown_it import MarkdownIt
from markdown_it.token import Token

from kb.web.help.addresses import address_of, anchor_of, page_name, page_url, target_of

_MARKDOWN = MarkdownIt("commonmark", {"html": False, "typographer": True})
_MARKDOWN.enable(["table", "smartquotes"])


@dataclass
class ManualSection:
    """A heading and what follows it. `links` has the names of the pages that it links to."""

    heading: str
    anchor: str
    level: int
    passages: list[str] = field(default_factory=list)
    links: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class ManualPage:
    """A page without its title, which is the heading of its first section."""

    name: str
    html: SafeString
    sections: list[ManualSection]

    @property
    def title(self) -> str:
        return self.sections[0].heading

    @property
    def url(self) -> str:
        return page_url(self.name)

    @property
    def outline(self) -> list[ManualSection]:
        return [section for section in self.sections if section.level == 2]


def render_page(text: str, path: str, files: Collection[str]) -> ManualPage:
    """Renders the file at `path`, which starts with its title. `files` are those served."""
    tokens = _MARKDOWN.parse(text)
    sections: list[ManualSection] = []
    anchors: Counter[str] = Counter()
    for position, token in enumerate(tokens):
        if token.type == "heading_open":
            heading = _words(tokens[position + 1])
            anchor = anchor_of(heading)
            anchors[anchor] += 1
            if anchors[anchor] > 1:
                anchor += f"-{anchors[anchor] - 1}"
            token.attrSet("id", anchor)
            sections.append(ManualSection(heading, anchor, int(token.tag[1])))
        elif token.type == "inline":
            sections[-1].links += _relink(token, path, files)
            _keep_passage(sections[-1], _words(token), tokens[position - 1])
        elif token.type == "fence":
            sections[-1].passages.append(token.content)
        elif token.type == "tr_open":
            sections[-1].passages.append("")
        elif token.type == "table_open":
            # A region needs a name of its own, and the focus, to be scrolled by keyboard.
            _make_html(token, _scroller(sections[-1].heading, tokens[position + 4]))
        elif token.type == "table_close":
            _make_html(token, "</table></div>\n")
    html = _MARKDOWN.renderer.render(tokens[3:], _MARKDOWN.options, {})
    return ManualPage(page_name(path), mark_safe(html), sections)


def _words(inline: Token) -> str:
    parts = inline.children or []
    return "".join(" " if part.type == "softbreak" else part.content for part in parts)


def _keep_passage(section: ManualSection, words: str, opening: Token) -> None:
    """A table's row is one passage, since a cell alone says little."""
    if opening.type in ("td_open", "th_open"):
        section.passages[-1] = " · ".join(filter(None, (section.passages[-1], words)))
    elif opening.type != "heading_open":
        section.passages.append(words)


def _relink(inline: Token, path: str, files: Collection[str]) -> list[str]:
    """Points links and pictures at the site, and gives the names of the pages linked to."""
    linked, unlinked = [], False
    for part in inline.children or []:
        if part.type == "image":
            part.attrSet("src", address_of(str(part.attrs["src"]), path, files) or "")
            part.attrSet("loading", "lazy")
        elif part.type == "link_open":
            link = str(part.attrs["href"])
            if (target := target_of(link, path)) in files:
                linked.append(page_name(target))
            address = address_of(link, path, files)
            part.attrSet("href", address or "")
            # A file that is not served keeps its words and loses its link.
            part.hidden = unlinked = address is None
        elif part.type == "link_close":
            part.hidden = unlinked
    return linked


def _scroller(heading: str, first_cell: Token) -> str:
    return format_html(
        '<div class="table-scroll" tabindex="0" role="region" aria-label="{}: {}"><table>\n',
        heading,
        _words(first_cell),
    )


def _make_html(token: Token, html: str) -> None:
    token.type, token.content = "html_block", html
