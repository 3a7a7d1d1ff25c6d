"""`Admission`, which checks drafts, gives them audiences, stores them and submits them."""

from collections import defaultdict
from collections.abc import Callable, Collection, Container, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager

from django.db.models import QuerySet
from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from accounts.models import EVERYONE
from kb.errors import Invalid, NotAllowed, Refusal
from kb.ledger.handles import MAX_DEPTH
from kb.ledger.new_arcs import NewArcs
from kb.models import PUBLISHED, Arc, Node, Proposal, ProposalKind, Review, State, Version
from kb.models.fields import hex_ids
from kb.moderation.actor import Actor
from kb.moderation.admission.audiences import AudienceRules, default_audiences
from kb.moderation.admission.default_audiences import Patterns
from kb.moderation.admission.drafts import NO_WISHES, Draft, Wishes
from kb.moderation.admission.erased import ErasedThings, erased_things
from kb.moderation.admission.hidden_predecessors import Predecessors, Statement, statement_of
from kb.moderation.admission.holds import Holds
from kb.moderation.admission.rights import check_audience_change, check_write
from kb.moderation.admission.shared_terms import Fate, fates, is_shared_term
from kb.moderation.admission.submission import open_reviews, send
from kb.moderation.drafting import version_fields
from kb.moderation.drafting.next_version_checks import check_no_move_onto_claim
from kb.moderation.ownership import Ends, Ownership
from kb.moderation.review import reviews
from kb.storage.bulk import insert_rows
from kb.terms import Term

BATCH = 2_000

# Wraps the checks of one draft, to add to a refusal where the draft came from.
Blaming = Callable[[Draft], AbstractContextManager[None]]
# Sees versions that have their audiences and are not stored yet, and may return further drafts.
Amending = Callable[[list[Version]], Sequence[Draft]]


class Admission:
    """Takes drafts into one proposal, a set at a time. Use it under the write lock.

    After a refusal, the caller's transaction undoes whatever was stored. For a write to a document
    that has claims already, give the `document`, and in `restated` the keys of its versions that
    the file still says.
    """

    # The predicates that bear on which patterns cover a subject.
    TYPING = (Term.TYPE, Term.SUBCLASS, Term.EQUIVALENT_CLASS)

    def __init__(
        self,
        actor: Actor,
        proposal: Proposal,
        ownership: Ownership | None = None,
        *,
        document: Node | None = None,
        restated: Container[int] = (),
    ) -> None:
        self.actor, self.proposal, self.ownership = actor, proposal, ownership or Ownership()
        self.audiences = AudienceRules()
        self.holds = Holds(self.audiences)
        self.predecessors = Predecessors(document, restated)
        self.kept_hidden = 0  # Drafts and records that were narrowed, as they resemble hidden ones.
        self._about_to_own: set[int] = set()

    @cached_property
    def patterns(self) -> Patterns:
        return Patterns()

    @cached_property
    def erased(self) -> ErasedThings | None:
        return erased_things()

    def admit(
        self, drafts: Sequence[Draft], blaming: Blaming | None = None, amend: Amending | None = None
    ) -> list[Version]:
        """Check these drafts, give them their audiences, and store them in the proposal."""
        versions = self._decide(drafts, blaming or self.naming_the_record)
        if amend:
            versions += self._decide(amend(versions), self.naming_the_record)
        if self.proposal.kind == ProposalKind.IMPORT and self.erased:
            novel = [version for version in versions if _says_something_new(version)]
            if self.erased.among_versions(novel):
                raise Invalid(_("This holds something that was erased here. Take it out first."))
        Arc.objects.bulk_create([v.arc for v in versions if _has_unsaved_arc(v)], batch_size=BATCH)
        return Version.objects.bulk_create(versions, batch_size=BATCH)

    def admit_again(self, draft: Draft) -> None:
        """Check and save a stored draft that was edited. It keeps the audiences that it has."""
        self._foresee_owners([draft.version])
        self.check(draft)
        draft.version.save()

    def remove(self, keys: Sequence[int], wishes: Wishes = NO_WISHES) -> None:
        """Draft the removal of these versions, of which there may be millions."""
        columns = ("uuid", "replaces_id", "arc_id", "subject_id", "object_id", "write_id")
        shared: dict[str, int | str] = {"proposal_id": self.proposal.pk, "state": State.DRAFT.value}
        for batch in _batches(keys):
            heads = Version.objects.filter(pk__among=batch).order_by("pk")
            rows = list(heads.values_list("id", *columns[2:], "read_id"))
            reads = [self.audiences.next_read(wishes, row[-1]) for row in rows]
            needing_an_owner = [
                row[0]
                for row, read in zip(rows, reads, strict=True)
                if read != row[-1] or not self.actor.passes(row[-2])
            ]
            if needing_an_owner:
                heads = heads.filter(pk__among=needing_an_owner)
                self._decide(
                    [Draft(removal_of(head), wishes) for head in heads], self.naming_the_record
                )
            self.predecessors.note_removals(row[0] for row in rows if row[-1] != EVERYONE)
            made = (
                (id, *row[:-1], read) for id, row, read in zip(hex_ids(), rows, reads, strict=False)
            )
            insert_rows(Version, (*columns, "read_id"), made, shared=shared)

    def restate(self, keys: Sequence[int], wishes: Wishes) -> None:
        """Draft new versions with the same wording as these versions, but other audiences."""
        for batch in _batches(keys):
            heads = Version.objects.filter(pk__among=batch).order_by("pk")
            self.admit([Draft(restatement_of(head, replaces=head), wishes) for head in heads])

    def submit(
        self,
        *,
        voter: Actor | None = None,
        drafts: QuerySet[Version] | None = None,
        opened: Sequence[Review] = (),
        new: NewArcs | None = None,
        owner: int | None = None,
        read: int | None = None,
    ) -> None:
        """Send the proposal's drafts for review, with the vote of the actor or else of `voter`.

        `drafts` picks some of them. `opened` and `new` come from a table. A shared term that
        becomes a record, by being described here, gets `owner` and `read`.
        """
        self._hide_successors()
        if drafts is None:
            assigned = open_reviews(
                self.actor, self.proposal, self.ownership, owner=owner, read=read
            )
        else:
            assigned = reviews.assign(drafts, self.ownership)
        send(voter or self.actor, self.proposal, [*opened, *assigned], new)

    def judge(self, draft: Draft) -> None:
        """Check one sample draft of a table, and give it audiences without regard to patterns."""
        self._give_audiences(draft, with_patterns=False)
        with self.naming_the_record(draft):
            self.check(draft)

    def load_patterns(self, claims: Collection[tuple[int, int]], links: Sequence[Ends]) -> None:
        """Prepare the patterns' audiences for new claims, given as (subject, predicate).

        `links` are the new claims that have a `TYPING` predicate.
        """
        pairs: dict[int | None, list[tuple[int, int]]] = defaultdict(list)
        for link in links:
            pairs[link.predicate].append((link.subject, link.object or 0))
        same = pairs[Term.EQUIVALENT_CLASS]
        subtypes = [*pairs[Term.SUBCLASS], *same, *((other, one) for one, other in same)]
        subjects = (subject for subject, _predicate in claims)
        self.patterns.load(subjects, pairs[Term.TYPE], self.proposal.pk, subtypes)
        self.patterns.prepare(claims)

    def behind_predecessors(self, read: int, statement: Statement) -> int:
        """`read`, narrowed by each hidden claim that such a claim may be replacing."""
        narrowed = self.audiences.within_all(read, self.predecessors.limits(*statement))
        self.kept_hidden += narrowed != read
        return narrowed

    def allows(self, draft: Draft) -> bool:
        try:
            self.check(draft)
        except Refusal:
            return False
        return True

    def check(self, draft: Draft) -> None:
        """Refuse a draft that exceeds a limit, or that its author has no right to propose."""
        version, wishes, ownership = draft.version, draft.wishes, self.ownership
        check_shape(version, ownership)
        check_write(self.actor, version, ownership)
        self.holds.check(version)
        if version.subject_id in self._about_to_own:
            return
        if wishes.read or wishes.asked_read or (version.replaces_id and wishes.at_most):
            check_audience_change(self.actor, version, "read", ownership)
        if wishes.write:
            check_audience_change(self.actor, version, "write", ownership)

    @contextmanager
    def naming_the_record(self, draft: Draft) -> Iterator[None]:
        """Re-raise a refusal as `NotAllowed`, with the IRI or id of the record at fault.

        That is the best way to point at a draft that came from a file.
        """
        try:
            yield
        except Refusal as refusal:
            version = draft.version
            at_object = refusal.field == "object" and version.object_id
            node = self.ownership.node(at_object or version.subject_id)
            raise NotAllowed(f"{node.iri or node.uuid}: {refusal}") from None

    def _hide_successors(self) -> None:
        limits = self.predecessors.hidden_records
        records = Node.objects.filter(pk__among=limits, owner__isnull=False, implied=False)
        for node in records if limits else ():
            read = self.audiences.within_all(node.read_id or EVERYONE, limits[node.pk])
            self.kept_hidden += Node.objects.filter(pk=node.pk).update(read=read)

    def _decide(self, drafts: Sequence[Draft], blaming: Blaming) -> list[Version]:
        versions = [draft.version for draft in drafts]
        added = [version for version in versions if version.replaces_id is None]
        self.ownership.load(key for v in versions for key in (v.subject_id, v.object_id))
        self._foresee_owners(added)
        if added:
            covered = [
                (d.version.subject_id, d.version.predicate_id or 0)
                for d in drafts
                if d.version.predicate_id in self.patterns.predicates and self._takes_pattern(d)
            ]
            typing = [Ends.of(v) for v in added if v.predicate_id in self.TYPING and v.object_id]
            self.load_patterns(covered, typing)
        for draft in drafts:
            draft.version.proposal = self.proposal
            self._give_audiences(draft)
            with blaming(draft):
                self.check(draft)
        self._follow_predecessors(drafts)
        return versions

    def _foresee_owners(self, versions: Sequence[Version]) -> None:
        """Note the shared terms that submitting will make the author's records.

        The author may already choose the audiences of claims about them.
        """
        subjects = map(self.ownership.node, {version.subject_id for version in versions})
        if shared := [node.pk for node in subjects if is_shared_term(node)]:
            found = fates(self.actor, shared)
            self._about_to_own.update(key for key, fate in found.items() if fate != Fate.KEPT)

    def _takes_pattern(self, draft: Draft) -> bool:
        version = draft.version
        chosen = version.replaces_id or draft.wishes.read
        return not (chosen or self.ownership.node(version.subject_id).is_handle)

    def _give_audiences(self, draft: Draft, *, with_patterns: bool = True) -> None:
        version, wishes, rules = draft.version, draft.wishes, self.audiences
        if version.replaces_id and (earlier := version.replaces):
            version.read_id = rules.next_read(wishes, earlier.read_id)
            version.write_id = rules.new_write(wishes, earlier.write_id)
            return
        read, write = default_audiences(version, self.ownership, None)
        pattern = None
        if with_patterns and self._takes_pattern(draft):
            pattern = self.patterns.audience(version.subject_id, version.predicate_id or 0)
        version.read_id = rules.new_read(wishes, read, pattern)
        version.write_id = rules.new_write(wishes, write)

    def _follow_predecessors(self, drafts: Sequence[Draft]) -> None:
        """Narrow the audience of each draft that may be replacing a hidden claim.

        This is the site's own caution, so it comes after the checks and needs no right.
        """
        if self.proposal.atomic:
            removed = (d.version.replaces for d in drafts if d.version.is_removal)
            self.predecessors.note_removals(v.pk for v in removed if v and v.read_id != EVERYONE)
        novel = [d.version for d in drafts if not d.wishes.read and _says_something_new(d.version)]
        if not novel:
            return
        self.predecessors.load((v.subject_id for v in novel), lambda: map(statement_of, novel))
        for version in novel if self.predecessors else ():
            version.read_id = self.behind_predecessors(version.read_id, statement_of(version))


def check_shape(version: Version, ownership: Ownership) -> None:
    """Refuse a claim about claims that goes too deep or could form a cycle.

    An arc can go back onto a claim that it was once about, but never onto another.
    """
    if not (earlier := version.replaces if version.replaces_id else None):
        if ownership.depth(version.subject_id, version.object_id) > MAX_DEPTH:
            message = _("Claims about claims can go %(limit)d deep at most.")
            raise Invalid(message % {"limit": MAX_DEPTH}, field="subject")
        return
    try:
        check_no_move_onto_claim(version, earlier, ownership.node)
    except Invalid:
        ends = {"subject": version.subject_id, "object": version.object_id}
        if not Version.objects.filter(PUBLISHED, arc=earlier.arc_id, **ends).exists():
            raise


def removal_of(head: Version) -> Version:
    ends = {"subject_id": head.subject_id, "object_id": head.object_id}
    return Version(arc_id=head.arc_id, replaces=head, **ends)


def restatement_of(said: Version, *, replaces: Version) -> Version:
    """An unsaved version that says again what `said` does, or removes the arc if that did."""
    version = Version(arc_id=said.arc_id, replaces=replaces)
    version.predicate_id, version.in_document = said.predicate_id, said.in_document
    version_fields.copy_parts(said, version, version_fields.WORDING)
    return version


def _has_unsaved_arc(version: Version) -> bool:
    """Whether the arc is still to be saved. One that others speak about was saved early."""
    return version.arc_id is None and version.arc.pk is None


def _says_something_new(version: Version) -> bool:
    earlier = version.replaces if version.replaces_id else None
    return not version.is_removal and not (
        earlier and version_fields.says_the_same(version, earlier)
    )


def _batches(keys: Sequence[int]) -> Iterator[Sequence[int]]:
    return (keys[start : start + BATCH] for start in range(0, len(keys), BATCH))
