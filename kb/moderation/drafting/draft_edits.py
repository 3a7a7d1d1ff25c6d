"""Editing and deleting drafts."""

import copy
from collections.abc import Mapping, Set
from typing import Any

from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from accounts.algebra import AudienceAlgebra
from accounts.models import Audience, User
from kb.errors import Conflict, Invalid, NotAllowed
from kb.lens.records.references import find_version
from kb.models import Arc, Node, NodeRevision, Pattern, Proposal, State, Version
from kb.models.asking import SavedQuery
from kb.models.takedowns import TakenWords
from kb.moderation.actor import Actor, acting
from kb.moderation.admission.default_audiences import Patterns
from kb.moderation.admission.drafts import Draft
from kb.moderation.admission.gate import Admission
from kb.moderation.admission.rights import check_together
from kb.moderation.drafting import version_fields
from kb.moderation.drafting.changes import Fields, read_changes, read_draft_edit, read_nodes
from kb.moderation.drafting.drafter import (
    Drafter,
    check_replaces,
    chosen_audiences,
    default_audiences,
    last_wording,
    latest_versions,
    references_in,
)
from kb.moderation.drafting.next_version_checks import check_continues, check_no_move_onto_claim
from kb.moderation.drafting.proposals import Changes, NewNodes, drafter_for_more, own_proposal
from kb.moderation.drafting.resolver import REFERENCES, Resolver, used_by
from kb.moderation.ownership import Ends, Ownership
from kb.moderation.review import reviews
from kb.moderation.review.activation import reconsider

_AUDIENCE_USES: tuple[tuple[Any, str], ...] = (
    *((model, field) for model in (Version, Node, NodeRevision) for field in ("read", "write")),
    (Pattern, "members"),
    (SavedQuery, "read"),
    (TakenWords, "read"),
    (Audience, "uses"),
)


def edit_draft(
    *,
    version: Version,
    by: User,
    fields: Mapping[str, Any],
    nodes: NewNodes | None = None,
    changes: Changes = (),
) -> Version:
    """Change fields of a draft. A new `replaces` brings in what others changed and it did not.

    The object and the source may name new `nodes`. `changes`, such as a new record's name, are
    added to the draft's proposal with them.
    """
    parsed, stated = read_draft_edit(fields), read_nodes(nodes or {})
    further = read_changes(changes) if changes else []
    with acting(by) as actor:
        draft = _own_draft(actor, version)
        if not (stated or further):
            return _edit(actor, draft, parsed)
        first = draft.proposal.versions.count()
        new = {name: parsed[name] for name in ("object", "source") if parsed.get(name) in stated}
        _edit(actor, draft, parsed, drafter_for_more(actor, draft.proposal, further, stated), new)
        check_together(draft.proposal, first=first)
    return draft


def _edit(
    actor: Actor,
    draft: Version,
    parsed: Fields,
    drafter: Drafter | None = None,
    new: Fields | None = None,
) -> Version:
    """Apply `parsed` to the draft and save it. `new` has the fields that name nodes to be made."""
    before, ownership = copy.copy(draft), drafter.ownership if drafter else Ownership()
    audiences, new = {before.read_id}, new or {}
    if "replaces" in parsed:
        _rebase(actor, draft, parsed.pop("replaces"))
    rebased = copy.copy(draft)
    if draft.is_removal and parsed.keys() - {"source"}:
        raise Invalid(_("A removal has nothing to edit but its source."))
    known = {name: value for name, value in parsed.items() if name not in new}
    resolver = Resolver(actor, references_in([known]))
    version_fields.FieldWriter(actor, resolver.resolve).apply(draft, known)
    if drafter:
        drafter.point(draft, new)
    check_no_move_onto_claim(draft, rebased, ownership.node)
    if draft.replaces is None:
        audiences |= _follow_new_ends(actor, draft, before, parsed, ownership)
    elif not draft.is_removal:
        earlier = last_wording(draft.replaces)
        check_continues(draft, earlier)
        version_fields.follow_document(
            draft, earlier, ownership.node, source_given="source" in parsed
        )
    if drafter:
        drafter.store_beside(draft)
    admission = Admission(actor, draft.proposal, ownership)
    admission.admit_again(Draft(draft, chosen_audiences(draft, parsed)))
    _forget_unused({getattr(before, f"{name}_id") for name in REFERENCES}, audiences)
    if Node.objects.filter(uuid=draft.uuid).exists():
        reconsider(reviews.submitted_about_arcs(), by=actor.user)
    return draft


def delete_draft(*, version: Version, by: User) -> None:
    with acting(by) as actor:
        draft = _own_draft(actor, version)
        _delete(Version.objects.filter(pk=draft.pk), draft.proposal)


def delete_drafts(*, proposal: Proposal, by: User) -> None:
    """Delete every draft of a proposal, and the proposal too if none of it was accepted."""
    with acting(by) as actor:
        proposal = own_proposal(actor, proposal)
        drafts = Version.objects.filter(proposal=proposal, review=None)
        if reviews.unfinished(proposal).exists() or not drafts.exists():
            raise Conflict(_("Only drafts can be deleted. Withdraw what is waiting first."))
        _delete(drafts, proposal)


def _own_draft(actor: Actor, version: Version) -> Version:
    version = find_version(actor.lens, version.uuid)
    if version.proposal.author != actor.user:
        raise NotAllowed(_("Only the author of a draft can change it."))
    if version.state != State.DRAFT:
        raise Conflict(_("Only a draft can be changed. Withdraw it, or propose a new version."))
    return version


def _rebase(actor: Actor, draft: Version, replaces: str) -> None:
    if draft.replaces is None:
        raise Invalid(_("A new claim replaces nothing."), field="replaces")
    head = check_replaces(replaces, latest_versions(actor, [draft.arc.uuid]).get(draft.arc.uuid))
    if draft.is_removal:
        if head.is_removal:
            raise Conflict(_("This claim has been removed already."), field="replaces")
        version_fields.copy_parts(
            head, draft, (("subject_id", "object_id"), *version_fields.AUDIENCES)
        )
    else:
        old, new = last_wording(draft.replaces), last_wording(head)
        parts = (*version_fields.WORDING, *version_fields.AUDIENCES)
        untouched = (
            p for p in parts if version_fields.part(draft, p) == version_fields.part(old, p)
        )
        version_fields.copy_parts(new, draft, tuple(untouched))
        if new.read_id != old.read_id:  # Both changed who reads it, so both limits hold.
            draft.read_id = AudienceAlgebra().both(draft.read_id, new.read_id)
    draft.replaces = head


def _follow_new_ends(
    actor: Actor, draft: Version, before: Version, given: Fields, ownership: Ownership
) -> set[int]:
    """Give a draft whose ends changed the default audiences of its new ends.

    Audiences that the author chose stay while they own an end. Returns the keys of the audiences
    that patterns give the old and new subjects.
    """
    if Ends.of(draft) == Ends.of(before):
        return set()
    Arc.objects.filter(pk=draft.arc_id).update(predicate=draft.predicate_id)
    patterns = Patterns()
    patterns.load([before.subject_id, draft.subject_id], [], draft.proposal_id)
    old, new = (default_audiences(version, ownership, patterns) for version in (before, draft))
    may_choose = actor.speaks_for(*ownership.owners(draft.subject_id, draft.object_id))
    for field, was, now in zip(("read", "write"), old, new, strict=True):
        if not given.get(field) and (not may_choose or getattr(before, f"{field}_id") == was):
            setattr(draft, f"{field}_id", now)
    return patterns.made()


def _delete(drafts: QuerySet[Version], proposal: Proposal) -> None:
    rows = list(drafts.values_list("arc", "read", *REFERENCES))
    arcs = {row[0] for row in rows}
    drafts.delete()
    Arc.objects.filter(~Exists(Version.objects.filter(arc=OuterRef("pk"))), pk__among=arcs).delete()
    handles = set(Node.objects.filter(arc__among=arcs).values_list("pk", flat=True))
    _forget_unused({*handles, *(key for row in rows for key in row[2:])}, {row[1] for row in rows})
    if handles:
        reconsider(reviews.submitted_about_arcs(), by=proposal.author)
    if not proposal.versions.exists():
        proposal.delete()


def _forget_unused(nodes: Set[int | None], audiences: set[int]) -> None:
    """Delete those of these unpublished nodes and audiences that nothing uses any more."""
    _forget_nodes(nodes)
    used = Audience.objects.filter(used_by__in=Audience.objects.filter(pk__among=audiences))
    candidates = {*audiences, *used.values_list("pk", flat=True)}
    unpublished = Node.objects.filter(uuid=OuterRef("uuid"), created=None)
    made = Audience.objects.filter(Exists(unpublished), pk__among=candidates)
    if not (named := set(made.values_list("pk", flat=True))):
        return
    # Formulas that mention a named audience go first, or they would keep it in use.
    _unused(Audience.objects.filter(uses__in=made, digest__isnull=False)).delete()
    unused = _unused(Audience.objects.filter(pk__among=named))
    Node.objects.filter(uuid__in=unused.values("uuid")).delete()
    unused.delete()


def _unused(audiences: QuerySet[Audience]) -> QuerySet[Audience]:
    spare = set(audiences.values_list("pk", flat=True))
    for model, field in _AUDIENCE_USES:
        if spare:
            users = model.objects.filter(**{f"{field}__among": spare})
            spare -= set(users.values_list(field, flat=True))
    return Audience.objects.filter(pk__among=spare)


def _forget_nodes(keys: Set[int | None]) -> None:
    unpublished = Node.objects.filter(created=None).exclude(used_by(Version.objects.all()))
    sources: dict[int | None, int | None] = {}
    while keys := keys - sources.keys() - {None}:
        found = dict(unpublished.filter(pk__among=keys).values_list("pk", "source"))
        sources.update(found.items())
        keys = set(found.values())
    if not sources:
        return
    citing = Node.objects.filter(source__among=sources).exclude(pk__among=sources)
    kept: int | None
    for kept in citing.values_list("source", flat=True):
        while kept in sources:
            kept = sources.pop(kept)
    Node.objects.filter(pk__among=sources).delete()
