"""The sources that a proposal makes: what they rest on, and who owns and reads them."""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from functools import partial
from graphlib import CycleError, TopologicalSorter

from django.utils.translation import gettext as _

from accounts.models import EVERYONE
from kb.errors import Invalid, blame
from kb.models import Arc, Node, NodeKind, Proposal, Version
from kb.moderation.actor import Actor
from kb.moderation.admission.drafts import Draft
from kb.moderation.admission.gate import Admission
from kb.moderation.drafting.changes import Change, Fields
from kb.moderation.drafting.digests import digest_of
from kb.moderation.drafting.equal_sources import stored_twin, uncredited
from kb.moderation.drafting.new_nodes import grounds_named, inference_content
from kb.moderation.drafting.resolver import REFERENCES
from kb.moderation.ownership import Ownership
from kb.terms import Term

_SOURCES = frozenset({"citation", "digitisation", "inference"})


def provenance_changes(changes: Sequence[Change], nodes: Mapping[str, Fields]) -> Iterator[Change]:
    """Yield a "derived from" change for each new node that only an inference refers to.

    A node is published by an arc that uses it, so such a premise needs one.
    """
    if not any("inference" in fields for fields in nodes.values()):
        return
    used = {change.fields.get(name) for change in changes for name in (*REFERENCES, "ref")}
    for name, fields in nodes.items():
        for ground in grounds_named(fields):
            if ground in nodes and ground not in used:
                used.add(ground)
                said = {"subject": name, "predicate": Term.DERIVED_FROM.iri, "object": ground}
                yield Change(len(changes), "add", said)


def creator_claims(actor: Actor, sources: Iterable[Node]) -> Iterator[Version]:
    """Unsaved claims that name both who first brought each of these, and the actor."""
    for source, person in uncredited(actor, sources):
        if actor.owns_any(person.owner_id) or person.owner_id == source.owner_id:
            arc = Arc(predicate_id=Term.CREATOR)
            yield Version(arc=arc, subject=source, predicate_id=Term.CREATOR, object=person)


class NewSources:
    def __init__(
        self, stated: Mapping[str, Fields], local: Mapping[str, Node], ownership: Ownership
    ) -> None:
        self._stated, self._local, self._ownership = stated, local, ownership
        self._origins: dict[int, list[int]] = {}
        self._unsettled = {
            local[name].pk: name for name, fields in stated.items() if _SOURCES & fields.keys()
        }

    def settle(self, drafts: Sequence[Version], resolve: Callable[[str, str], Node]) -> None:
        """Fill in new inferences, and give each new source an owner and a read audience.

        Unless they were stated, both come from the first claim that cites the source.
        """
        self._refuse_circles()
        for name in self._unsettled.values():
            if inference := self._stated[name].get("inference"):
                with blame(f"nodes.{name}.inference"):
                    content = inference_content(inference, partial(resolve, "object"))
                self._local[name].content = content
                self._local[name].digest = digest_of(NodeKind.INFERENCE, content)
                self._local[name].save(update_fields=["content", "digest"])
        for draft in drafts:
            if draft.predicate_id == Term.DERIVED_FROM and draft.object_id:
                self._origins.setdefault(draft.subject_id, []).append(draft.object_id)
        for draft in drafts:
            if draft.source_id in self._unsettled:
                subject = self._ownership.first_plain(draft.subject_id)
                read = subject.read_id if draft.read_id == EVERYONE else draft.read_id
                self._hand_down(draft.source_id, subject.owner_id, read)

    def reuse(
        self,
        actor: Actor,
        proposal: Proposal,
        drafts: Sequence[Version],
        private: Container[int | None] = (),
    ) -> list[Version]:
        """Cite what is stored already in place of its copy. Returns drafts that name creators.

        A source that the proposal says more about stays its own, as it may be about to differ.
        One whose key is in `private` is not exchanged for a public copy.
        """
        spoken_of = {key for d in drafts for key in (d.subject_id, d.object_id, d.predicate_id)}
        spoken_of |= {self._local[r].pk for name in self._stated for r in self._rests_on(name)}
        twins = {}
        for name, stated in self._stated.items():
            copy = self._local[name]
            if copy.pk in spoken_of or not _SOURCES & stated.keys():
                continue
            public_will_do = "read" not in stated and copy.pk not in private
            if twin := stored_twin(actor, copy, public_will_do=public_will_do):
                twins[copy.pk] = twin
        for draft in drafts:
            if draft.source_id in twins:
                draft.source = twins[draft.source_id]
        if twins:
            Node.objects.filter(pk__among=twins).delete()
        # These are reviewed like any claim, so they must not hold up an atomic proposal.
        credited = [
            t for t in twins.values() if actor.speaks_for(t.owner_id) or not proposal.atomic
        ]
        return list(creator_claims(actor, credited))

    def _rests_on(self, name: str) -> list[str]:
        fields = self._stated[name]
        return [
            ref
            for ref in (fields.get("source") or "", *grounds_named(fields))
            if ref in self._stated
        ]

    def _refuse_circles(self) -> None:
        try:
            TopologicalSorter({name: self._rests_on(name) for name in self._stated}).prepare()
        except CycleError as error:
            field = f"nodes.{error.args[1][0]}"
            raise Invalid(_("A source cannot rest on itself."), field=field) from None

    def _hand_down(self, key: int, owner: int | None, read: int | None) -> None:
        keys = [key]
        while keys:
            if (name := self._unsettled.pop(keys.pop(), None)) is None:
                continue
            source, stated = self._local[name], self._stated[name]
            if not stated.get("owner"):
                source.owner_id = owner
            if "read" not in stated:
                source.read_id = read
            source.save(update_fields=["owner", "read"])
            keys += [self._local[ref].pk for ref in self._rests_on(name)]
            keys += self._origins.get(source.pk, [])


def propose_creators(actor: Actor, nodes: Iterable[Node]) -> None:
    """Name the actor, and whoever came first, as creators of nodes that a file brought again.

    It is a proposal of its own, so that the owners' answer holds up no import.
    """
    comment = _("An imported file holds these too.")
    admission = Admission(actor, Proposal(author=actor.user, comment=comment))
    published = (node for node in nodes if node.created_id)
    if drafts := list(filter(admission.allows, map(Draft, creator_claims(actor, published)))):
        admission.proposal.save()
        admission.admit(drafts)
        admission.submit()
