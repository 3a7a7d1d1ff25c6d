"""Writing the fields of a change onto a version."""

from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext as _

from accounts.audiences import audience_for
from kb.errors import NotFound, blame
from kb.lens.records.references import id_or_nil
from kb.models import Node, NodeKind, Upload, Version
from kb.models.graph import LITERAL_FIELDS, VALID_TIME_FIELDS
from kb.moderation.actor import Actor
from kb.moderation.drafting.changes import Fields
from kb.values import Kind, Literal, parse_date, parse_valid_time

NO_VALUE = Literal("", "", "", "", None, None, "")
TARGET = ("object_id", *LITERAL_FIELDS)
AUDIENCES = (("read_id",), ("write_id",))
# The parts of a version that an author changes one at a time.
WORDING = (
    ("subject_id",),
    TARGET,
    ("source_id",),
    ("name",),
    VALID_TIME_FIELDS,
    ("quality",),
    ("price",),
)


def part(version: Version, fields: tuple[str, ...]) -> tuple[Any, ...]:
    return tuple(getattr(version, field) for field in fields)


def set_part(version: Version, fields: tuple[str, ...], values: tuple[Any, ...]) -> None:
    for field, value in zip(fields, values, strict=True):
        setattr(version, field, value)


def copy_parts(source: Version, target: Version, parts: tuple[tuple[str, ...], ...]) -> None:
    for fields in parts:
        set_part(target, fields, part(source, fields))


def says_the_same(one: Version, other: Version) -> bool:
    return one.subject_id == other.subject_id and part(one, TARGET) == part(other, TARGET)


class FieldWriter:
    def __init__(self, actor: Actor, resolve: Callable[[str, str], Node]) -> None:
        self._actor = actor
        self._resolve = resolve
        self._audiences: dict[str, int] = {}

    def apply(self, version: Version, fields: Fields) -> None:
        """Set what `fields` gives and leave the rest."""
        for name in ("subject", "predicate"):
            if name in fields:
                setattr(version, f"{name}_id", self._key(name, fields[name]))
        if fields.get("object"):
            set_part(version, TARGET, (self._key("object", fields["object"]), *NO_VALUE))
        elif value := fields.get("value"):
            if value.kind == Kind.FILE and value != version.literal:
                with blame("value"):
                    own_upload(self._actor, value.text)
            set_part(version, TARGET, (None, *value))
        if "source" in fields:
            version.source_id = fields["source"] and self._key("source", fields["source"])
        for name in ("read", "write"):
            if fields.get(name):
                setattr(version, f"{name}_id", self._audience(name, fields[name]))
        for name in ("name", "quality", "price"):
            if name in fields:
                setattr(version, name, fields[name])
        if "valid_from" in fields or "valid_to" in fields:
            start = fields.get("valid_from", version.valid_from) or ""
            end = fields.get("valid_to", version.valid_to) or ""
            with blame("valid_from"):
                if start.strip():
                    parse_date(start)
            with blame("valid_to"):
                set_part(version, VALID_TIME_FIELDS, parse_valid_time(start, end))

    def _key(self, field: str, reference: str) -> int:
        with blame(field):
            return self._resolve(field, reference).pk

    def _audience(self, field: str, formula: str) -> int:
        if formula not in self._audiences:
            with blame(field):
                self._audiences[formula] = audience_for(formula).pk
        return self._audiences[formula]


def own_upload(actor: Actor, reference: str) -> Upload:
    """Find the actor's upload by id. Naming a file publishes it, so only its uploader may."""
    if upload := Upload.objects.filter(uuid=id_or_nil(reference), uploader=actor.user).first():
        return upload
    raise NotFound(_("You have uploaded no such file."))


def follow_document(
    version: Version, earlier: Version, node: Callable[[int], Node], *, source_given: bool
) -> None:
    """Take a reworded statement out of its document, and stop citing that document by default."""
    unchanged = says_the_same(version, earlier)
    version.in_document = earlier.in_document and unchanged
    source = version.source_id
    inherited = not source_given and source == earlier.source_id
    if source and inherited and not unchanged and node(source).kind == NodeKind.DOCUMENT:
        version.source_id = None
