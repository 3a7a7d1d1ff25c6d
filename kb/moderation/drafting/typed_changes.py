"""What can be proposed, as types: adding, changing or removing a claim, and the nodes it needs.

`propose` takes these as well as the API's dicts, and checks both alike in `changes.py`. A field
that is left out is not touched or takes its default, while None clears it.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum
from typing import Any, ClassVar
from uuid import UUID

# A node's id or IRI, or a name such as `_:mill` for one that the same proposal makes.
NodeReference = str | UUID


class Omitted(Enum):
    OMITTED = "omitted"


OMITTED = Omitted.OMITTED


class _Given:
    def given(self) -> dict[str, Any]:
        """The fields that were not left out, as the API has them."""
        fields = {name: value for name, value in vars(self).items() if value is not OMITTED}
        return {name: str(v) if isinstance(v, UUID) else v for name, v in fields.items()}


@dataclass(kw_only=True)
class _ClaimParts(_Given):
    """`value` is in the API's form, such as `{"text": "Mill"}`. `read` and `write` are formulas."""

    object: NodeReference | Omitted | None = OMITTED
    value: Mapping[str, Any] | Omitted | None = OMITTED
    source: NodeReference | Omitted | None = OMITTED
    read: str | Omitted | None = OMITTED
    write: str | Omitted | None = OMITTED
    name: str | Omitted | None = OMITTED
    valid_from: str | Omitted | None = OMITTED
    valid_to: str | Omitted | None = OMITTED
    quality: str | Omitted | None = OMITTED
    price: str | Omitted | None = OMITTED


@dataclass(kw_only=True)
class ClaimAddition(_ClaimParts):
    """A new claim. `ref` names it, so that later changes can speak about it."""

    op: ClassVar[str] = "add"
    subject: NodeReference
    predicate: NodeReference
    ref: str | Omitted = OMITTED


@dataclass(kw_only=True)
class ClaimChange(_ClaimParts):
    """A version of `arc` after the current one, `replaces`. It may `restore` an earlier one."""

    op: ClassVar[str] = "change"
    arc: str | UUID
    replaces: str | UUID
    restore: str | UUID | Omitted = OMITTED
    subject: NodeReference | Omitted = OMITTED
    predicate: NodeReference | Omitted = OMITTED


@dataclass(kw_only=True)
class ClaimRemoval(_Given):
    """The end of `arc`, whose current version is `replaces`."""

    op: ClassVar[str] = "remove"
    arc: str | UUID
    replaces: str | UUID
    source: NodeReference | Omitted | None = OMITTED


ClaimEdit = ClaimAddition | ClaimChange | ClaimRemoval


@dataclass(kw_only=True)
class NodeAddition(_Given):
    """A new node. It may have one of `citation`, `digitisation`, `inference` and `rule`."""

    owner: str | Omitted | None = OMITTED
    read: str | Omitted | None = OMITTED
    write: str | Omitted | None = OMITTED
    open_to_links: bool | Omitted = OMITTED
    iri: str | Omitted | None = OMITTED
    source: NodeReference | Omitted | None = OMITTED
    citation: Mapping[str, str] | Omitted = OMITTED
    digitisation: Mapping[str, str] | Omitted = OMITTED
    inference: Mapping[str, Any] | Omitted = OMITTED
    rule: Mapping[str, Any] | Omitted = OMITTED
