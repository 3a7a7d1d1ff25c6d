"""Parsing GEDCOM's nested lines into `Structure`s, and writing them back as text."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace

from kb.exchange.formats import FormatError
from kb.exchange.formats.gedcom.vocabulary import EVENTS
from kb.values.translation import gettext as _
from kb.values.translation import gettext_noop, ngettext

MAX_DEPTH = 100
VOID = "VOID"
_LINE = re.compile(r"[ \t]*([0-9]{1,3})[ \t]+(?:@([^@]+)@[ \t]*)?([A-Za-z0-9_]+)(?:[ \t](.*))?")
_POINTER = re.compile(r" *@([^@#\s][^@\n]*)@")
_LINE_BYTES = 200
_PROSE = ("NOTE", "SNOTE", "TEXT")
_UNDER_PROSE = ("SOUR", "PAGE", "DATE", "CHAN", "MIME", "LANG", "TRAN", "RESN", "REFN", "RIN")
_HARD_SPACE = "\xc2\xa0"  # as text copied from a web page has it, before decoding


@dataclass(slots=True)
class Structure:
    """A line and those below it. It has a `value` or a `pointer`, which lacks its @ signs."""

    tag: str
    value: str = ""
    children: list["Structure"] = field(default_factory=list)
    pointer: str = ""
    xref: str = ""
    line: int = 0

    def all(self, *tags: str) -> list["Structure"]:
        return [child for child in self.children if child.tag in tags]

    def first(self, tag: str) -> "Structure | None":
        return next((child for child in self.children if child.tag == tag), None)

    def text(self, tag: str) -> str:
        return found.value if (found := self.first(tag)) else ""

    def walk(self) -> Iterator["Structure"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def without(self, *tags: str) -> "Structure":
        return replace(self, children=[c for c in self.children if c.tag not in tags])


class Repairs:
    """Warnings with line numbers. Past a few of one sort, the rest are only counted.

    `name_of` gives the name to put after an xref of the file, if it is a person's.
    """

    SHOWN = 5

    def __init__(self) -> None:
        self._notes: dict[str, list[tuple[int, tuple[str, ...], dict[str, str]]]] = {}
        self._counts: Counter[str] = Counter()
        self.name_of: Callable[[str], str] = lambda _xref: ""

    def note(self, line: int, sort: str, *details: str, **named: str) -> None:
        """Record a warning about a line.

        `sort` is marked with `gettext_noop`, and has `str.format` fields for any details.
        """
        self._counts[sort] += 1
        if self._counts[sort] <= self.SHOWN:
            self._notes.setdefault(sort, []).append((line, details, named))

    def messages(self) -> list[str]:
        shown = []
        for sort, found in self._notes.items():
            for line, details, named in found:
                shown.append((line, self._filled(_(sort), details, named)))
            if (more := self._counts[sort] - self.SHOWN) > 0:
                line, text = shown.pop()
                rest = ngettext(
                    "The same goes for %(count)s more.", "The same goes for %(count)s more.", more
                ) % {"count": more}
                shown.append((line, f"{text} {rest}"))
        return [
            _("Line %(line)s: %(text)s") % {"line": line, "text": text}
            for line, text in sorted(shown)
        ]

    def _filled(self, message: str, details: tuple[str, ...], named: dict[str, str]) -> str:
        if not details and not named:
            return message
        short = {name: text[:80] for name, text in named.items()}
        for key, text in named.items():
            if (xref := f"@{{{key}}}@") in message and (person := self.name_of(text)):
                message = message.replace(xref, f"{xref} ({{{key}_name}})")
                short[f"{key}_name"] = person[:80]
        return message.format(*(text[:80] for text in details), **short)


def nest(text: str, repairs: Repairs) -> list[Structure]:
    """Parse text into records, with continued lines joined and values as they were written."""
    records: list[Structure] = []
    open_: list[tuple[int, Structure]] = []
    pieces: dict[int, tuple[Structure, list[str]]] = {}

    def extend(target: Structure, more: str) -> None:
        pieces.setdefault(id(target), (target, [target.value]))[1].append(more)

    last, in_capitals = None, True
    for number, line in enumerate(text.rstrip("\n\t \x1a\0").split("\n"), 1):
        found = _LINE.fullmatch(line) or _LINE.fullmatch(line.replace(_HARD_SPACE, " "))
        if not line.strip(" \t"):
            repairs.note(number, gettext_noop("An empty line was skipped."))
            continue
        if found and last and last.tag in _PROSE and _is_prose(found, open_[-1][0], in_capitals):
            found = None
        if not found or int(found[1]) > MAX_DEPTH or (found[3].isdigit() and last):
            if last is None:
                raise FormatError(_("This is not a GEDCOM line."), line=number)
            repairs.note(
                number, gettext_noop("A line with no level and tag was joined to the one before.")
            )
            extend(last, f"\n{line}")
            continue
        level, tag, value = int(found[1]), found[3].upper(), found[4] or ""
        if tag in ("CONC", "CONT") and last:
            owner = next((s for depth, s in reversed(open_) if depth < level), last)
            extend(owner, f"\n{value}" if tag == "CONT" else value)
            if tag == "CONC" and "\x80" <= value[:1] <= "\xbf":
                repairs.note(
                    number, gettext_noop("CONC may divide a character, so its halves were joined.")
                )
            continue
        while open_ and open_[-1][0] >= level:
            open_.pop()
        if open_ and level > open_[-1][0] + 1:
            repairs.note(
                number, gettext_noop("The line skips a level. It was put under the line before.")
            )
        last = Structure(tag, value, xref=found[2] or "", line=number)
        in_capitals = tag == found[3]
        (open_[-1][1].children if open_ else records).append(last)
        open_.append((level, last))
    for structure, parts in pieces.values():
        structure.value = "".join(parts)
    return records


def _is_prose(line: re.Match[str], note_level: int, in_capitals: bool) -> bool:
    """Whether what follows a note only looks like a level and a tag, as “3 children” does."""
    level, word, rest = int(line[1]), line[3], line[4] or ""
    if line[2] or word[0] == "_" or word.upper() in ("CONC", "CONT", "TRLR"):
        return False
    if _POINTER.fullmatch(rest):
        return False
    if in_capitals and word != word.upper():
        return bool(rest) or word.upper() not in EVENTS
    return level > note_level + 1 and word.upper() not in _UNDER_PROSE


def settle(structure: Structure, *, seven: bool) -> None:
    """Tell a pointer from text, and undo the doubling of @ signs."""
    value = "\n".join(line.rstrip() for line in structure.value.rstrip().split("\n"))
    if "@" in value:
        if found := _POINTER.fullmatch(value):
            structure.pointer, value = found[1], ""
        else:
            value = re.sub("(?m)^@@", "@", value) if seven else value.replace("@@", "@")
    structure.value = value.lstrip()


def lines_of(structure: Structure, level: int = 0, *, seven: bool = True) -> Iterator[str]:
    xref = f"@{structure.xref}@ " if structure.xref and not level else ""
    start = f"{level} {xref}{structure.tag}"
    if structure.pointer:
        yield f"{start} @{structure.pointer}@"
    else:
        for line in re.split(r"\r\n|\r|\n", structure.value):
            if seven:
                parts: Iterable[str] = ["@" + line if line.startswith("@") else line]
            else:
                escaped = structure.tag == "DATE"
                parts = (
                    re.sub(r"(@#D[A-Z _]+@)|@", _doubled, p) if escaped else p.replace("@", "@@")
                    for p in _cut(line)
                )
            for part in parts:
                yield f"{start} {part}" if part else start
                start = f"{level + 1} CONC"
            start = f"{level + 1} CONT"
    for child in structure.children:
        yield from lines_of(child, level + 1, seven=seven)


def _doubled(found: re.Match[str]) -> str:
    return found[1] or "@@"


def _cut(line: str) -> Iterator[str]:
    """Split a value into pieces short enough for GEDCOM 5.

    Cuts avoid spaces, which other programs would drop.
    """
    start, room = 0, _LINE_BYTES // 2 if "@" in line else _LINE_BYTES  # each @ will be doubled
    while True:
        end = start + len(line[start : start + room].encode()[:room].decode("utf-8", "ignore"))
        if end >= len(line):
            yield line[start:]
            return
        end = next((at for at in range(end, start, -1) if " " not in line[at - 1 : at + 1]), end)
        yield line[start:end]
        start = end


def as_text(structure: Structure) -> str:
    """How a structure is kept in a claim: its lines, the first without a level."""
    return "\n".join(lines_of(replace(structure, xref=""))).removeprefix("0 ")


def from_text(text: str) -> Structure:
    """Parse text that `as_text` made back into a structure.

    Anyone may have edited the claim, so text that is not one structure becomes a note.
    """
    try:
        found = nest("0 " + text.replace("\r\n", "\n").replace("\r", "\n"), Repairs())
    except FormatError:
        found = []
    if len(found) != 1 or found[0].tag in ("HEAD", "TRLR", "CONT", "CONC"):
        return Structure("NOTE", text)
    for structure in found[0].walk():
        settle(structure, seven=True)
    return found[0]
