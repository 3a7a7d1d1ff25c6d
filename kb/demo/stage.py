"""What the parts of the demo share: its people, its records by short name, and ways to act."""

from dataclasses import dataclass, field
from typing import Any

from accounts.models import User
from kb.ledger.commit import Revised, commit
from kb.lens import Lens
from kb.lens.records.references import pointing_at
from kb.models import ChangesetKind, Node, Proposal, Version
from kb.moderation.administration.nodes import create_node
from kb.moderation.drafting.proposals import propose
from kb.moderation.review.votes import vote

ROLES = {
    "admin": "a sysadmin",
    "owner": "manages the group curators, which owns the family and their books",
    "librarian": "also a curator, and owns the places and schools",
    "member": "proposes changes",
}

Change = dict[str, Any]


def text(words: str, lang: str = "en") -> dict[str, str]:
    return {"text": words, "lang": lang}


def date(written: str) -> dict[str, str]:
    return {"date": written}


@dataclass
class Demo:
    passwords: dict[str, str]
    users: dict[str, User] = field(default_factory=dict)
    records: dict[str, Node] = field(default_factory=dict)
    # The upload and notes of each record's first picture.
    pictures: dict[str, tuple[str, dict[str, str]]] = field(default_factory=dict)

    def record(self, key: str, *, by: str, owner: str = "group:curators", **fields: Any) -> None:
        self.records[key] = create_node(by=self.users[by], fields={"owner": owner, **fields})

    def ref(self, key: str) -> str:
        """A record's id by its short name. Any other reference is passed on."""
        return str(self.records[key].uuid) if key in self.records else key

    def claim(self, subject: str, predicate: str, end: str | dict[str, Any], **more: str) -> Change:
        """A change that adds a claim. `end` is a record's short name or a value."""
        target = {"object": self.ref(end)} if isinstance(end, str) else {"value": end}
        ends = {"subject": self.ref(subject), "predicate": self.ref(predicate), **target}
        return {"op": "add", **ends, **self._cited(more)}

    def named(self, key: str, name: str, kind: str, description: str = "") -> list[Change]:
        """The changes that give a record its name, its type and perhaps a description."""
        changes = [self.claim(key, "rdfs:label", text(name)), self.claim(key, "rdf:type", kind)]
        if description:
            changes.append(self.claim(key, "rdfs:comment", text(description)))
        return changes

    def correction(self, version: Version, **fields: Any) -> Change:
        target = {"arc": str(version.arc.uuid), "replaces": str(version.uuid)}
        return {"op": "change", **target, **self._cited(fields)}

    def active(self, subject: str, predicate: str) -> Version:
        """The earliest of the active claims with this subject and predicate."""
        ends = pointing_at("subject", self.ref(subject)), pointing_at("predicate", predicate)
        return Lens.operator().arcs().filter(*ends).earliest("pk")

    def propose(self, by: str, comment: str, *changes: Change, **options: Any) -> Proposal:
        return propose(by=self.users[by], changes=changes, comment=comment, **options)

    def vote(self, by: str, proposal: Proposal, value: int = 1, note: str = "") -> None:
        vote(proposal=proposal, by=self.users[by], vote=value, round=proposal.round, note=note)

    def mark(self, comment: str) -> None:
        """Commit a setup changeset with this comment, by which `load` recognises the demo."""
        revised = [Revised(Lens.operator().nodes().get(pk=self.records["gaskell"].pk))]
        commit(kind=ChangesetKind.SETUP, author=None, comment=comment, nodes=revised)

    def _cited(self, fields: dict[str, Any]) -> dict[str, Any]:
        return fields | ({"source": self.ref(fields["source"])} if "source" in fields else {})
