"""Long text as HTML: Markdown, with links to the records that the reader may see."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from urllib.parse import urlencode, urlsplit
from uuid import UUID

from django.conf import settings
from django.urls import reverse
from django.utils.html import format_html, linebreaks
from django.utils.safestring import SafeString
from markdown_it.token import Token

from kb.lens import Lens
from kb.lens.records.mentions import keys_of_ids, records_called
from kb.lens.records.names import describe
from kb.lens.records.references import as_uuid
from kb.presentation.markup import BLANK_ID, path_to
from kb.values import fold, is_safe_url
from kb.values.markdown import dialect, inline_runs, parse_markdown, split_at_limit

MAX_MENTIONS = 500
_BARE_ADDRESS = re.compile(r"(https?://[^\s<>\"]{0,2000}[^\s<>\".,;:!?')\]])")
_ON_THIS_SITE = re.compile(r"/(?![/\\])[^\s\\]*")


def long_text(lens: Lens, text: str, carry: str = "") -> SafeString:
    """Render Markdown. A record that is hidden from the reader is plain text, like an absent one.

    The result holds no script and loads nothing: HTML is shown as typed, and a picture is a link.
    """
    return long_texts(lens, [text], carry)[0]


def long_texts(lens: Lens, texts: Sequence[str], carry: str = "") -> list[SafeString]:
    """`long_text` for several texts, in the same few queries."""
    parts = list(split_at_limit(texts))
    parsed = [parse_markdown(head) for head, _rest in parts]
    runs = [run for tokens in parsed for run in inline_runs(tokens)]
    for run in runs:
        run[:] = _with_plain_links(run)
    links = _RecordLinks(lens, [token for run in runs for token in run], carry)
    for run in runs:
        run[:] = links.resolved(run)
    return [_html(tokens, rest) for tokens, (_head, rest) in zip(parsed, parts, strict=True)]


def _html(tokens: list[Token], rest: str) -> SafeString:
    for token in tokens:
        if token.type.startswith("heading_"):
            # The page has the first level, and "#" and "##" both start a part of the text.
            token.tag = f"h{min(max(int(token.tag[1]), 2), 4)}"
        elif token.type == "table_open":
            token.attrSet("tabindex", "0")
        token.attrs.pop("style", None)
        token.info = ""
    parser = dialect()
    html = parser.renderer.render(tokens, parser.options, {})
    return SafeString(html + (linebreaks(rest.strip(), autoescape=True) if rest.strip() else ""))


def _text(words: str) -> Token:
    return Token("text", "", 0, content=words)


def _link(address: str, words: str) -> list[Token]:
    opening = Token("link_open", "a", 1, attrs={"href": address})
    return [opening, _text(words), Token("link_close", "a", -1)]


def _with_plain_links(run: list[Token]) -> Iterator[Token]:
    """Turn pictures and bare addresses into links, except within a link."""
    depth = 0
    for token in list(run):
        depth += token.nesting if token.tag == "a" else 0
        if token.type == "image":
            address = str(token.attrs["src"])
            words = token.content or address
            yield from [_text(words)] if depth else _link(address, words)
        elif token.type == "mention" and depth:
            yield _text(token.info or token.content)
        elif token.type == "text" and not depth and "://" in token.content:
            for place, piece in enumerate(_split_at_addresses(token.content)):
                yield from _link(piece, piece) if place % 2 else [_text(piece)]
        else:
            yield token


def _split_at_addresses(text: str) -> list[str]:
    """Text and addresses by turns. An address keeps the closing brackets that it opened."""
    pieces = _BARE_ADDRESS.split(text)
    for place in range(1, len(pieces), 2):
        address, after = pieces[place : place + 2]
        unclosed = max(address.count("(") - address.count(")"), 0)
        closing = min(unclosed, len(after) - len(after.lstrip(")")))
        pieces[place : place + 2] = address + after[:closing], after[closing:]
    return pieces


def _id_in(address: str) -> UUID | None:
    """The id of the record that a link names, by itself or by the address of its page here."""
    if id := as_uuid(address):
        return id
    try:
        parts = urlsplit(address)
    except ValueError:
        return None
    if parts.netloc and parts.hostname not in settings.ALLOWED_HOSTS:
        return None
    before, _id, _after = path_to("record", BLANK_ID).partition(BLANK_ID)
    if parts.path.startswith(before):
        return as_uuid(parts.path.removeprefix(before).rstrip("/"))
    return None


class _RecordLinks:
    """Looks up together all the records that some tokens name."""

    def __init__(self, lens: Lens, tokens: list[Token], carry: str) -> None:
        self._carry = carry
        mentioned = dict.fromkeys(token.content for token in tokens if token.type == "mention")
        addresses = (str(token.attrs["href"]) for token in tokens if token.type == "link_open")
        ids = dict.fromkeys(filter(None, map(_id_in, [*mentioned, *addresses])))
        names = [fold(name) for name in mentioned if not _id_in(name)]
        self._keys = keys_of_ids(lens, list(islice(ids, MAX_MENTIONS)))
        self._named = describe(lens, self._keys.values())
        self._called = records_called(lens, names[:MAX_MENTIONS])

    def resolved(self, run: list[Token]) -> Iterator[Token]:
        kept: list[bool] = []
        previous = ""
        for token in list(run):
            if token.type == "mention":
                yield Token("html_inline", "", 0, content=self._mention(token.content, token.info))
            elif token.type == "link_open":
                previous = str(token.attrs["href"])
                token.attrs = self._attributes(previous)
                kept.append(bool(token.attrs))
                yield from [token] if token.attrs else []
            elif token.type == "link_close":
                previous = ""
                yield from [token] if kept.pop() else []
            elif token.type == "text" and previous and token.content == previous:
                yield _text(self._name_at(previous) or previous)
            else:
                yield token

    def _name_at(self, address: str) -> str:
        id = _id_in(address)
        return self._named[self._keys[id]].label if id in self._keys else ""

    def _attributes(self, address: str) -> dict[str, str | int | float]:
        """What a link to this address carries, or nothing if it is to be plain text."""
        if id := _id_in(address):
            return {"href": path_to("record", id) + self._carry} if id in self._keys else {}
        if _ON_THIS_SITE.fullmatch(address):
            return {"href": address}
        return {"href": address, "rel": "nofollow noreferrer ugc"} if is_safe_url(address) else {}

    def _mention(self, target: str, words: str) -> SafeString:
        address = ""
        if id := _id_in(target):
            words = words or self._name_at(target)
            address = path_to("record", id) + self._carry if id in self._keys else ""
        elif len(ids := self._called.get(fold(target), set())) == 1:
            address = path_to("record", min(ids)) + self._carry
        elif ids:
            query = urlencode({"q": target}) + self._carry.replace("?", "&")
            address = f"{reverse('search')}?{query}"
        if not address:
            return format_html("{}", words or target)
        return format_html('<a href="{}">{}</a>', address, words or target)
