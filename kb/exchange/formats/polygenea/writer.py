"""Writing Polygenea nodes in any of the six styles."""

from collections.abc import Iterator
from typing import BinaryIO
from uuid import UUID

from kb.exchange.formats import FormatError
from kb.exchange.formats.polygenea.constructors import write_constructor
from kb.exchange.formats.polygenea.model import MAX_NESTING, Nodes, Written, canonical
from kb.exchange.formats.polygenea.xml_style import ROOT, write_element
from kb.values.translation import gettext as _

STYLES = ("index", "uuid", "inline", "xml", "constructor", "short")
MAX_INLINE_BYTES = 64 * 2**20
_QUOTED_UUID_BYTES = 38


def check_style(style: str) -> None:
    if style not in STYLES:
        raise FormatError(
            _("There is no style “%(style)s”. There are: %(choices)s.")
            % {"style": style[:60], "choices": ", ".join(STYLES)}
        )


def write_polygenea(nodes: Nodes, out: BinaryIO, *, style: str) -> None:
    """Write the nodes, one to a line. Nothing is written if any node cannot be."""
    lines = list(spell(nodes, style=style))
    if style == "xml":
        text = "\n".join([f"<{ROOT}>", *lines, f"</{ROOT}>"])
    elif style in ("constructor", "short"):
        text = "\n".join(lines)
    else:
        text = "[" + ",\n".join(lines) + "]"
    out.write(f"{text}\n".encode())


def spell(nodes: Nodes, *, style: str) -> Iterator[str]:
    """Each node's text, without any whitespace."""
    check_style(style)
    if style == "inline":
        yield from _inline(nodes)
        return
    positions = {uuid: position for position, uuid in enumerate(nodes)}
    for position, each in enumerate(nodes.values()):
        written = each.written(str if style == "uuid" else positions.__getitem__)
        if style in ("index", "uuid"):
            yield canonical(written)
        elif style == "xml":
            try:
                yield write_element(written)
            except FormatError as error:
                raise FormatError(
                    _("node %(position)s: %(reason)s")
                    % {"position": position, "reason": error.cause}
                ) from None
        else:
            yield write_constructor(written, short=style == "short")


def _inline(nodes: Nodes) -> Iterator[str]:
    _check_inline(nodes)
    whole: dict[UUID, Written] = {}
    for uuid, each in nodes.items():
        whole[uuid] = each.written(whole.__getitem__)
        yield canonical(whole[uuid])


def _check_inline(nodes: Nodes) -> None:
    """Refuse nodes that would be too large or too deep when written inline.

    Shared nodes are repeated, so the size can double at each level.
    """
    sizes: dict[UUID, int] = {}
    depths: dict[UUID, int] = {}
    total = 0
    for position, (uuid, each) in enumerate(nodes.items()):
        inner = list(each.references())
        own = len(canonical(each.written(str)).encode())
        sizes[uuid] = own + sum(sizes[other] - _QUOTED_UUID_BYTES for other in inner)
        depths[uuid] = 1 + max(map(depths.__getitem__, inner), default=0)
        total += sizes[uuid]
        if total > MAX_INLINE_BYTES:
            limit = MAX_INLINE_BYTES // 2**20
            raise FormatError(
                _(
                    "Written inline, this would pass %(limit)s MiB. Choose the index or uuid "
                    "style, which write each node once."
                )
                % {"limit": limit}
            )
        if depths[uuid] > MAX_NESTING:
            raise FormatError(
                _(
                    "node %(position)s would nest over %(limit)s deep. Choose the index or uuid "
                    "style, which write each node once."
                )
                % {"position": position, "limit": MAX_NESTING}
            )
