"""`EditPlan`, which collects the changes and new nodes that one form asks for."""

from dataclasses import dataclass, field
from typing import Any

from kb.moderation.drafting.typed_changes import (
    ClaimAddition,
    ClaimEdit,
    NodeAddition,
    NodeReference,
)
from kb.terms import Term

_TYPE_OF = {"type": Term.CLASS, "predicate": Term.PROPERTY}


@dataclass
class EditPlan:
    """The changes and new nodes that one form asks for. The first change is the main one."""

    changes: list[ClaimEdit] = field(default_factory=list)
    nodes: dict[str, NodeAddition] = field(default_factory=dict)

    def add(self, subject: NodeReference, predicate: Term, **rest: Any) -> None:
        self.changes.append(ClaimAddition(subject=subject, predicate=predicate.iri, **rest))

    def new_record(self, local: str, name: dict[str, str], kind: str, **fields: Any) -> str:
        """Name a new record, type or predicate, and return the reference to it."""
        reference = f"_:{local}"
        self.nodes[reference] = node = NodeAddition(**fields)
        self.add(reference, Term.LABEL, value=name)
        if kind in _TYPE_OF:
            node.open_to_links = True
            self.add(reference, Term.TYPE, object=_TYPE_OF[kind].iri)
        return reference
