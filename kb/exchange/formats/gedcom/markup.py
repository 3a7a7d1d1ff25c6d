"""Plain text from the HTML that some programs put in notes."""

import html
import re
from html.entities import html5

_BLOCKS = "p|div|h[1-6]|ul|ol|dl|table|blockquote|pre|hr"
_LINES = "br|li|tr|dt|dd"
_INLINE = (
    "a|b|i|u|s|em|strong|span|font|sub|sup|small|big|strike|center|code|cite|img|td|th|tbody|thead"
    "|html|head|body|meta|style|script|o:p|linkurl|linkname"
)
# Only known tags count: genealogists write <unknown> and <1850>, and mean just that.
_TAG = re.compile(
    rf"<(/?)({_BLOCKS}|{_LINES}|{_INLINE})"
    r"""((?:\s+[\w:-]+\s*=\s*(?:"[^"<>]*"|'[^'<>]*'|[^\s"'<>]+))*)\s*/?>""",
    re.IGNORECASE,
)
_STANDS_ALONE = ("br", "p", "hr", "li", "img")
_ENTITY = re.compile(r"&(#[0-9]{1,7};|#[xX][0-9a-fA-F]{1,6};|[A-Za-z][A-Za-z0-9]{1,31};)")
_ESCAPED_AGAIN = re.compile(r"&(?:amp;){1,5}(?=#?\w{1,31};)")
_ESCAPED_BREAK = re.compile(r"&lt;(/?(?:br|p) ?/?)&gt;", re.IGNORECASE)
_ADDRESS = re.compile(r"""\b(?:href|src)\s*=\s*["']?(https?://[^\s"']+)""", re.IGNORECASE)


def plain_text(text: str) -> str:
    """Return text without its HTML tags and entities. Text that has none is returned as it is."""
    if "<" not in text and "&" not in text:
        return text
    source = _ESCAPED_BREAK.sub(r"<\1>", _ESCAPED_AGAIN.sub("&", text))
    has_tags = any(tag[1] or tag[2].lower() in _STANDS_ALONE for tag in _TAG.finditer(source))
    if not has_tags:
        decoded = _ENTITY.sub(_character, source)
        return text if decoded == source else decoded.strip()
    lines = _ENTITY.sub(_character, _without_tags(source)).split("\n")
    return re.sub(r"\n{3,}", "\n\n", "\n".join(" ".join(line.split()) for line in lines)).strip()


def _character(entity: re.Match[str]) -> str:
    known = entity[1].startswith("#") or entity[1] in html5
    return html.unescape(entity[0]).replace("\xa0", " ") if known else entity[0]


def _without_tags(source: str) -> str:
    pieces, start, address, is_code = [], 0, "", False
    for tag in _TAG.finditer(source):
        before, closes, name = source[start : tag.start()], bool(tag[1]), tag[2].lower()
        start = tag.end()
        if not (is_code and closes):
            pieces.append(before)
        is_code = name in ("style", "script") and not closes
        found = _ADDRESS.search(tag[3])
        if name == "a" and not closes:
            address = found[1] if found else ""
        elif name == "a" and address and address != before.strip():
            pieces.append(f" ({address})")
        elif name == "img" and found:
            pieces.append(f" ({found[1]}) ")
        elif name in ("td", "th", "linkurl", "linkname"):
            pieces.append(" ")
        elif name in _BLOCKS.split("|") or name[1:].isdigit():
            pieces.append("\n\n")
        elif name in _LINES.split("|") and (name == "br" or not closes):
            pieces.append("\n")
            start += source.startswith("\n", start)
    return "".join(pieces) + source[start:]
