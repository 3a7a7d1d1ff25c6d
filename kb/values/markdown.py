"""Reading users' text as Markdown, in a dialect that cannot run script or load anything."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

# Text past either limit is shown as it was typed, so that the cost of a page is bounded.
MAX_MARKDOWN_LENGTH = 100_000
MAX_MARKS = 4_000
_MAX_TABLE_CELLS = 10_000
_MARK = re.compile(r"[\[\]*_`<~|>&\\!\r\n]|[-+.)] (?=[-+]|\d+[.)] )|://")
_MENTION = re.compile(r"\[\[([^\[\]|\n]{1,300})(?:\|([^\[\]\n]{1,300}))?\]\]")
_ENDS_A_SENTENCE = re.compile(r"[.!?:;,]$")
_RECORD_ID = re.compile(r"[0-9a-f]{8}(?:-?[0-9a-f]{4}){3}-?[0-9a-f]{12}", re.IGNORECASE)


def split_at_limit(texts: Iterable[str]) -> Iterator[tuple[str, str]]:
    """For each text, the part that is read as Markdown, and the rest. They share the limits."""
    length, marks = MAX_MARKDOWN_LENGTH, MAX_MARKS
    for text in texts:
        end = min(len(text), length)
        if over := next(islice(_MARK.finditer(text, 0, end), marks, None), None):
            end = over.start()
        if end < len(text) and (paragraph := text.rfind("\n\n", 0, end)) > 0:
            end = paragraph
        length, marks = length - end, marks - len(_MARK.findall(text, 0, end))
        yield text[:end], text[end:]


def parse_markdown(text: str) -> list[Token]:
    """The tokens of text that is within the limits. `[[Name]]` gives one of the type "mention"."""
    lines = text.splitlines()
    # Short rows are filled up, so a wide heading over many lines would multiply.
    cells = max((line.count("|") for line in lines), default=0) * len(lines)
    return dialect(tables=cells <= _MAX_TABLE_CELLS).parse(text)


def inline_runs(tokens: list[Token]) -> Iterator[list[Token]]:
    """The tokens within each paragraph, heading and cell."""
    return (token.children for token in tokens if token.children)


def plain_words(text: str) -> str:
    """The text on one line, without Markdown. What is past the limits is left out."""
    head, _rest = next(split_at_limit([text]))
    if not (_MARK.search(head) or head.lstrip().startswith(("#", "- ", "+ "))):
        return " ".join(head.split())
    line, gap = "", ""
    for token in parse_markdown(head):
        if token.type == "heading_close":
            gap = gap.replace(";", ":")
        elif words := " ".join("".join(map(_said, token.children or [token])).split()):
            line += gap + words
            # Without a mark between them, a heading or an item would run into the next.
            gap = " " if _ENDS_A_SENTENCE.search(words.rstrip("\"'”’)")) else "; "
    return line


def plain_excerpt(text: str, length: int) -> str:
    """The start of the text on one line, without Markdown, in at most `length` characters."""
    words = plain_words(text[: 4 * length + 1000])
    if len(words) <= length:
        return words
    cut = words[:length]
    cut = cut.rpartition(" ")[0] if " " in cut[length // 2 :] else cut[:-1]
    return _ENDS_A_SENTENCE.sub("", cut) + "…"


def _said(token: Token) -> str:
    if token.type == "mention":
        return token.info or ("" if _RECORD_ID.search(token.content) else token.content)
    return " " if token.type.endswith("break") else token.content


@cache
def dialect(*, tables: bool = True) -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False, "breaks": True, "maxNesting": 12})
    parser.enable(["strikethrough", *(["table"] if tables else [])])
    # Plain text is often indented or underlined, and a line such as "[1]: Smith" must not vanish.
    parser.disable(["code", "lheading", "reference"])
    parser.inline.ruler.before("link", "mention", _mention)
    return parser


def _mention(state: StateInline, silent: bool) -> bool:
    found = _MENTION.match(state.src, state.pos, state.posMax)
    if not found:
        return False
    if not silent:
        token = state.push("mention", "", 0)
        token.content, token.info = found[1].strip(), (found[2] or "").strip()
    state.pos = found.end()
    return True
