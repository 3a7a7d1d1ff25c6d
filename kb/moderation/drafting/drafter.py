"""Turning changes, as forms, the API and reverts give them, into drafts for admission."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain
from uuid import UUID

from django.db.models import prefetch_related_objects
from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from accounts.models import EVERYONE
from accounts.site import default_owner
from kb.errors import Conflict, Invalid, NotAllowed, NotFound, Stale, blame
from kb.lens.access.sight import IS_LATEST
from kb.lens.records.references import as_uuid
from kb.models import Arc, Node, NodeKind, Proposal, Version
from kb.moderation.actor import Actor
from kb.moderation.admission.audiences import default_audiences
from kb.moderation.admission.drafts import Draft, Wishes
from kb.moderation.admission.gate import BATCH, Admission
from kb.moderation.drafting import version_fields
from kb.moderation.drafting.changes import Change, Fields
from kb.moderation.drafting.new_nodes import (
    check_opening,
    grounds_named,
    inherit_access,
    new_node,
)
from kb.moderation.drafting.new_sources import NewSources, provenance_changes
from kb.moderation.drafting.next_version_checks import check_continues
from kb.moderation.drafting.resolver import REFERENCES, Resolver
from kb.moderation.review import four_eyes

__all__ = [
    "BATCH",
    "Drafter",
    "check_replaces",
    "chosen_audiences",
    "default_audiences",
    "last_wording",
    "latest_versions",
    "references_in",
]


def references_in(all_fields: Iterable[Fields]) -> Iterator[str]:
    for fields in all_fields:
        yield from (fields[name] for name in REFERENCES if fields.get(name))
        yield from grounds_named(fields)


def latest_versions(actor: Actor, arc_ids: Iterable[UUID | None]) -> dict[UUID | None, Version]:
    """For each arc that the actor can read, its active version or else its removal."""
    if not (ids := {uuid for uuid in arc_ids if uuid}):
        return {}
    heads = list(actor.lens.history().filter(IS_LATEST, arc__uuid__among=ids).select_related("arc"))
    prefetch_related_objects([head for head in heads if head.is_removal], "replaces")
    return {version.arc.uuid: version for version in heads}


def check_replaces(reference: str, head: Version | None) -> Version:
    """Return the arc's latest version, `head`, or refuse if `reference` does not name it."""
    if head is None:
        raise NotFound(_("There is no such claim."), field="arc")
    if as_uuid(reference) != head.uuid:
        message = _("This claim has changed. Its current version is %(id)s.")
        raise Stale(message % {"id": head.uuid}, current=head)
    return head


def last_wording(head: Version) -> Version:
    """What the arc last said: for a removal, the version that it removed."""
    return head.replaces if head.is_removal and head.replaces else head


def chosen_audiences(version: Version, fields: Fields) -> Wishes:
    """The audiences that a change named, as wishes. Write the fields onto the version first."""
    return Wishes(
        read=version.read_id if fields.get("read") else None,
        write=version.write_id if fields.get("write") else None,
    )


class Drafter:
    """Builds the drafts for one batch of changes. Names such as `_:x` hold within that batch."""

    def __init__(
        self,
        actor: Actor,
        proposal: Proposal,
        changes: Sequence[Change],
        nodes: Mapping[str, Fields],
    ) -> None:
        self.admission = Admission(actor, proposal)
        self.ownership = self.admission.ownership
        changes = [*changes, *provenance_changes(changes, nodes)]
        self._actor, self._proposal, self._changes, self._stated = actor, proposal, changes, nodes
        self._resolver = Resolver(
            actor, references_in([*(change.fields for change in changes), *nodes.values()])
        )
        self._wording = version_fields.FieldWriter(actor, self._resolve)
        self._heads = latest_versions(actor, (as_uuid(c.fields.get("arc")) for c in changes))
        self._local: dict[str, Node] = {}
        self._handles: dict[int, Node] = {}

    def store(self) -> list[Version]:
        """Make the new nodes, and store the changes as drafts through admission."""
        self._prepare()
        return self._admit()

    def point(self, draft: Version, new: Fields) -> None:
        """Make the new nodes, and give a stored draft those that `new` names for its fields.

        Call `store_beside` once the draft has its audiences. Neither saves the draft.
        """
        subject = self.ownership.node(draft.subject_id)
        self._prepare(new.values(), [(new["object"], subject)] if "object" in new else [])
        self._wording.apply(draft, new)

    def store_beside(self, draft: Version) -> list[Version]:
        """Store the changes. New sources that `draft` cites get their access from it."""
        return self._admit([draft])

    def _prepare(
        self, also_used: Iterable[str] = (), first_ties: Iterable[tuple[str, Node]] = ()
    ) -> None:
        heads = self._heads.values()
        self.ownership.load(key for h in heads for key in (h.subject_id, h.object_id, h.source_id))
        self.ownership.load(handle.pk for handle in self._resolver.statements.values())
        self._make_nodes(also_used, first_ties)
        self._make_handles()

    def _admit(self, edited: Sequence[Version] = ()) -> list[Version]:
        drafts = []
        for change in self._changes:
            with blame(change=change.position):
                version = self._add(change) if change.op == "add" else self._replace(change)
            drafts.append(Draft(version, chosen_audiences(version, change.fields), change.position))
        settle = partial(self._settle_sources, edited)
        return self.admission.admit(drafts, lambda d: blame(change=d.place), settle)

    def _settle_sources(self, edited: Sequence[Version], new: list[Version]) -> list[Draft]:
        """Set the access of new sources, reuse stored ones, and return drafts that credit them.

        This runs once the citing claims have their audiences, which the sources follow.
        """
        sources = NewSources(self._stated, self._local, self.ownership)
        versions = [*edited, *new]
        sources.settle(versions, self._resolve)
        private = {version.source_id for version in edited if version.read_id != EVERYONE}
        credits = map(Draft, sources.reuse(self._actor, self._proposal, versions, private))
        return list(filter(self.admission.allows, credits))

    def _resolve(self, field: str, reference: str) -> Node:
        if reference.startswith("_:"):
            if not (node := self._local.get(reference)):
                raise Invalid(_("Name a new claim before the changes that speak about it."))
            if field in ("predicate", "source") and node.is_handle:
                raise Invalid(_("A claim cannot be used here."))
        else:
            node = self._resolver.resolve(field, reference)
        return self.ownership.nodes.setdefault(node.pk, node)

    def _make_nodes(self, also_used: Iterable[str], first_ties: Iterable[tuple[str, Node]]) -> None:
        claims = {change.fields["ref"] for change in self._changes if "ref" in change.fields}
        used = references_in([*(change.fields for change in self._changes), *self._stated.values()])
        local = (ref for ref in chain(also_used, used) if ref.startswith("_:"))
        names = dict.fromkeys(ref for ref in local if ref not in claims)
        for name in self._stated.keys() - names.keys():
            raise Invalid(_("No change uses this new record."), field=f"nodes.{name}")
        owner = default_owner() if names else None
        new = {
            n: new_node(self._actor, self._stated.get(n, {}), f"nodes.{n}.", owner=owner)
            for n in names
        }
        if len({node.iri or node.uuid for node in new.values()}) < len(new):
            raise Invalid(_("Two new records have the same IRI."), field="nodes")
        inherit_access(new, self._stated, chain(first_ties, self._ties(new)), self.ownership)
        for name, node in new.items():
            check_opening(self._actor, node, f"nodes.{name}.")
            if node.open_to_links and four_eyes.is_on(node.owner_id):
                self._wait_for_second_member(name)
        Node.objects.bulk_create(new.values(), batch_size=BATCH)
        self._local |= new
        self.ownership.nodes |= {node.pk: node for node in new.values()}
        for name, node in new.items():
            stated = self._stated.get(name, {})
            if stated.get("source"):
                with blame(f"nodes.{name}.source"):
                    node.source = self._resolve("source", stated["source"])
                node.save(update_fields=["source"])

    def _wait_for_second_member(self, name: str) -> None:
        """Make the proposal atomic, and require a claim about the new record `name`.

        A four-eyes group's record may be open to links only once the group accepts a claim on it.
        """
        if not any(change.fields.get("subject") == name for change in self._changes):
            message = _("This group asks for four eyes. Give the record a name for it to accept.")
            raise NotAllowed(message, field=f"nodes.{name}.open_to_links")
        self._proposal.atomic = True
        self._proposal.save(update_fields=["atomic"])

    def _make_handles(self) -> None:
        """Store an arc and a handle for each change with a `ref`, so others can point at it."""
        arcs = {}
        for change in self._changes:
            if "ref" in change.fields:
                with blame("predicate", change=change.position):
                    predicate = self._resolve("predicate", change.fields["predicate"])
                arcs[change.position] = Arc(predicate=predicate)
        Arc.objects.bulk_create(arcs.values(), batch_size=BATCH)
        self._handles = {at: Node(uuid=a.uuid, kind=NodeKind.ARC, arc=a) for at, a in arcs.items()}
        Node.objects.bulk_create(self._handles.values(), batch_size=BATCH)

    def _ties(self, new: Mapping[str, Node]) -> Iterator[tuple[str, str | Node]]:
        """Each new end of an arc, with the arc's other end. A new arc counts as its subject."""
        subjects: dict[str, str] = {}
        for change in self._changes:
            head = self._heads.get(as_uuid(change.fields.get("arc")))
            if "ref" in change.fields:
                subject = change.fields["subject"]
                subjects[change.fields["ref"]] = subjects.get(subject) or subject
            for near, far in (("subject", "object"), ("object", "subject")):
                if (name := change.fields.get(near, "")) not in new:
                    continue
                other: str = change.fields.get(far, "")
                other = subjects.get(other, other)
                if other in new:
                    yield name, other
                elif other and not other.startswith("_:"):
                    with blame(far, change=change.position):
                        yield name, self._resolve(far, other)
                elif head and (kept := getattr(head, f"{far}_id")):
                    yield name, self.ownership.node(kept)

    def _add(self, change: Change) -> Version:
        draft = Version(proposal=self._proposal)
        self._wording.apply(draft, change.fields)
        draft.arc = Arc(predicate_id=draft.predicate_id)
        if name := change.fields.get("ref"):
            if name in self._local:
                raise Invalid(_("Two changes have this name."), field="ref")
            handle = self._handles[change.position]
            assert handle.arc is not None
            draft.arc = handle.arc
            self._local[name] = handle
            self.ownership.stand_for(handle, draft)
        return draft

    def _replace(self, change: Change) -> Version:
        head = self._heads.get(as_uuid(change.fields["arc"]))
        head = check_replaces(change.fields["replaces"], head)
        draft = Version(proposal=self._proposal, arc=head.arc, replaces=head)
        if change.op == "remove":
            if head.is_removal:
                raise Conflict(_("This claim has been removed already."), field="arc")
            draft.subject_id, draft.object_id = head.subject_id, head.object_id
            self._wording.apply(draft, change.fields)
            return draft
        earlier = last_wording(head)
        base = (
            self._restored(change.fields["restore"], head)
            if "restore" in change.fields
            else earlier
        )
        draft.predicate_id = earlier.predicate_id
        version_fields.copy_parts(base, draft, version_fields.WORDING)
        self._wording.apply(draft, change.fields)
        check_continues(draft, earlier)
        given = "source" in change.fields
        version_fields.follow_document(draft, base, self.ownership.node, source_given=given)
        return draft

    def _restored(self, reference: str, head: Version) -> Version:
        version = self._restorable.get(as_uuid(reference))
        if version is None or version.arc_id != head.arc_id:
            raise NotFound(_("This claim has no such earlier version."), field="restore")
        return version

    @cached_property
    def _restorable(self) -> dict[UUID | None, Version]:
        ids = {as_uuid(change.fields.get("restore")) for change in self._changes} - {None}
        found = self._actor.lens.history().filter(uuid__among=ids, predicate__isnull=False)
        return {version.uuid: version for version in found}
