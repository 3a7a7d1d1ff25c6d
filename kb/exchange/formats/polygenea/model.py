"""Polygenea's nodes. Each refers to others by UUID, so equal nodes are equal in every file."""

import hashlib
import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple
from uuid import UUID, uuid5

from kb.exchange.formats import FormatError
from kb.values.translation import gettext as _

NAMESPACE = uuid5(UUID(int=0), "polygenea")
CLASS = "!class"
MAX_NESTING = 100
MAX_NODES = 250_000

# Each class's fields in the order of its constructor. A Citation has any that it likes.
FIELDS = {
    "Thing": ("id", "source"),
    "Property": ("key", "of", "value", "source"),
    "Connection": ("label", "of", "source", "target"),
    "Match": ("things", "source"),
    "Citation": (),
    "Digitisation": ("content-type", "contents", "hash"),
    "Inference": ("antecedents", "rule"),
    "Rule": ("antecedents", "consequents"),
}
REFERENCES = frozenset({"of", "source", "target", "rule"})
LISTS = frozenset({"things", "antecedents", "consequents"})
_POSITION = re.compile(r"(-?[0-9]{1,15})(\.0)?")  # Some tools write 3 as "3" or 3.0.
_OPTIONAL = frozenset({"source", "rule", "contents", "hash"})

# A node as a file spells it: its class under CLASS, and its fields.
Written = dict[str, Any]


def canonical(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, sort_keys=True, separators=(",", ":"), default=str)


class PolygeneaNode(NamedTuple):
    """One Polygenea node, with the UUID that its content gives. Make one with `node`.

    The patterns in a Rule stay as written, with local positions.
    """

    kind: str
    fields: Mapping[str, Any]
    uuid: UUID

    def references(self) -> Iterator[UUID]:
        if self.kind not in ("Citation", "Rule"):
            for name, value in self.fields.items():
                yield from value if name in LISTS else [value] if name in REFERENCES else ()

    def written(self, refer: Callable[[UUID], Any]) -> Written:
        return {CLASS: self.kind, **_with_references(self.kind, self.fields, refer)}

    def pointing(self, refer: Callable[[UUID], UUID]) -> "PolygeneaNode":
        """The same node with other references."""
        fields = _with_references(self.kind, self.fields, refer)
        return self if fields == self.fields else node(self.kind, fields)


# Nodes by UUID, each after all that it refers to.
Nodes = dict[UUID, PolygeneaNode]


def node(kind: str, fields: Mapping[str, Any]) -> PolygeneaNode:
    """Make a node whose id is a hash of its kind and fields. Fields that are None are left out."""
    given = {name: value for name, value in fields.items() if value is not None}
    return PolygeneaNode(kind, given, uuid5(NAMESPACE, canonical({CLASS: kind, **given})))


def merge(*sets: Nodes) -> Nodes:
    """The union of these sets of nodes. Equal nodes have the same id, and so appear once."""
    return {uuid: each for nodes in sets for uuid, each in nodes.items()}


def _with_references(kind: str, fields: Mapping[str, Any], refer: Callable[[Any], Any]) -> Written:
    if kind in ("Citation", "Rule"):
        return dict(fields)
    return {
        name: list(map(refer, value))
        if name in LISTS
        else refer(value)
        if name in REFERENCES
        else value
        for name, value in fields.items()
    }


class Collector:
    """Checks written nodes one after another, whichever way they refer to each other."""

    def __init__(self) -> None:
        self.nodes: Nodes = {}
        self.positions: list[UUID] = []
        self._things: dict[UUID, set[UUID]] = {}

    def take(self, entries: Iterable[tuple[int, Any]]) -> None:
        """Check and add written nodes, each with its line. An error names the node at fault."""
        line = None
        try:
            for line, written in entries:  # noqa: B007 - the handler names the line
                self.positions.append(self._add(written, depth=1))
        except FormatError as error:
            cause = _("node %(position)s: %(reason)s") % {
                "position": len(self.positions),
                "reason": error.cause,
            }
            raise FormatError(cause, line=error.line or line) from None

    def _add(self, written: Any, *, depth: int) -> UUID:
        if depth > MAX_NESTING:
            raise too_deep()
        kind, fields = _checked(written, whole=True)
        if kind == "Rule":
            fields = _rule(fields)
        made = node(kind, _with_references(kind, fields, lambda to: self._find(to, depth)))
        if "!uuid" in written and _as_uuid(written["!uuid"]) != made.uuid:
            raise FormatError(
                _("Its stated hash is wrong. Its content gives %(hash)s.") % {"hash": made.uuid}
            )
        if kind == "Thing" and (own := _as_uuid(fields["id"])):
            self._things.setdefault(own, set()).add(made.uuid)
        self.nodes.setdefault(made.uuid, made)
        if len(self.nodes) > MAX_NODES:
            raise FormatError(
                _("A file may hold %(limit)s nodes. Split it.") % {"limit": f"{MAX_NODES:,}"}
            )
        return made.uuid

    def _find(self, reference: Any, depth: int) -> UUID:
        if isinstance(reference, dict):
            return self._add(reference, depth=depth + 1)
        if (position := _as_position(reference)) is not None:
            if not 0 <= position < len(self.positions):
                raise FormatError(
                    _("It refers to position %(position)s, which is not before it.")
                    % {"position": position}
                )
            return self.positions[position]
        if (uuid := _as_uuid(reference)) is None:
            raise FormatError(
                _("%(reference)s is not a position, a UUID or a node.")
                % {"reference": _quoted(reference)}
            )
        if uuid in self.nodes:
            return uuid
        if len(things := self._things.get(uuid, set())) == 1:
            return next(iter(things))
        if things:
            raise FormatError(
                _("It refers to %(uuid)s, which is the id of several Things.") % {"uuid": uuid}
            )
        raise FormatError(
            _(
                "It refers to %(uuid)s, but no earlier node has that hash. The node is missing, "
                "comes later, or has been altered."
            )
            % {"uuid": uuid}
        )


def too_deep(line: int | None = None) -> FormatError:
    return FormatError(
        _("Nodes can be nested %(limit)s deep at most.") % {"limit": MAX_NESTING}, line=line
    )


def _quoted(value: Any) -> str:
    return f"“{str(value)[:60].encode(errors='replace').decode()}”"


def _as_position(given: Any) -> int | None:
    spelt = isinstance(given, int | float | str) and _POSITION.fullmatch(str(given))
    return int(spelt[1]) if spelt else None


def _as_uuid(text: Any) -> UUID | None:
    try:
        return UUID(text) if isinstance(text, str) else None
    except ValueError:
        return None


def _check_text(name: str, value: Any) -> None:
    if not isinstance(value, str):
        raise FormatError(_("Its %(name)s must be text.") % {"name": _quoted(name)})
    if not value.isascii() and value.encode(errors="ignore").decode() != value:
        raise FormatError(
            _("Its %(name)s holds half of a character (a lone surrogate).")
            % {"name": _quoted(name)}
        )


def _checked(written: Any, *, whole: bool) -> tuple[str, Written]:
    """Check a written node, and return its class and fields.

    A pattern need not be `whole`: what it leaves out matches anything.
    """
    if not isinstance(written, dict) or CLASS not in written:
        raise FormatError(_('A node is an object with a "%(key)s".') % {"key": CLASS})
    if not isinstance(kind := written[CLASS], str) or kind not in FIELDS:
        raise FormatError(
            _("There is no class %(kind)s. There are: %(choices)s.")
            % {"kind": _quoted(kind), "choices": ", ".join(FIELDS)}
        )
    fields = {k: v for k, v in written.items() if k not in (CLASS, "!uuid") and v is not None}
    for name, value in fields.items():
        if kind == "Citation":
            _check_text(name, name)
            if type(value) is not int:
                _check_text(name, value)
        elif name not in FIELDS[kind]:
            raise FormatError(
                _("A %(kind)s has no field %(name)s.") % {"kind": kind, "name": _quoted(name)}
            )
        elif name in LISTS:
            if not isinstance(value, list):
                raise FormatError(_("Its %(name)s must be a list.") % {"name": name})
        elif name not in REFERENCES:
            _check_text(name, value)
    if whole:
        _check_whole(kind, fields)
    return kind, fields


def _check_whole(kind: str, fields: Written) -> None:
    for name in FIELDS[kind]:
        if name not in fields and name not in _OPTIONAL:
            raise FormatError(_("A %(kind)s needs its “%(name)s”.") % {"kind": kind, "name": name})
    if kind == "Match" and len(fields["things"]) != 2:
        raise FormatError(_("A Match has exactly two things."))
    if kind == "Digitisation" and "contents" not in fields and "hash" not in fields:
        raise FormatError(_("A Digitisation needs its “contents” or their “hash”."))
    if kind == "Digitisation" and "contents" in fields and "hash" in fields:
        actual = hashlib.sha256(fields["contents"].encode()).hexdigest()
        if fields["hash"].lower().removeprefix("sha256:") != actual:
            raise FormatError(
                _("Its hash is wrong. The SHA-256 of its contents is %(hash)s.") % {"hash": actual}
            )


def _rule(fields: Written) -> Written:
    patterns: list[Written] = []

    def earlier(given: Any) -> int:
        if (position := _as_position(given)) is None or not 0 <= position < len(patterns):
            raise FormatError(
                _("%(given)s is not the position of an earlier pattern.")
                % {"given": _quoted(given)}
            )
        return position

    for written in (*fields["antecedents"], *fields["consequents"]):
        try:
            kind, given = _checked(written, whole=False)
            if kind == "Rule":
                raise FormatError(_("A Rule cannot be a pattern."))
            patterns.append({CLASS: kind, **_with_references(kind, given, earlier)})
        except FormatError as error:
            raise FormatError(
                _("pattern %(position)s: %(reason)s")
                % {"position": len(patterns), "reason": error.cause}
            ) from None
    count = len(fields["antecedents"])
    return {"antecedents": patterns[:count], "consequents": patterns[count:]}
