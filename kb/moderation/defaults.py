"""The audiences that a new arc gets when its author names none."""

from collections import defaultdict
from collections.abc import Iterable
from functools import reduce
from uuid import UUID

from django.db.models import Q

from accounts.audiences import audience_for, create_named
from accounts.models import EVERYONE, MEMBERS, SYSADMINS_AUDIENCE, Principal
from accounts.narrowing import AudienceAlgebra
from kb.models import ACTIVE, Node, NodeKind, Pattern, PatternAudience
from kb.moderation.subtypes import Hierarchy, namesakes


def from_ends(subject: int | None, object: int | None, default: int) -> int:
    """Ends that disagree give the narrowest audience that can be named without asking."""
    if subject and object and subject != object:
        return SYSADMINS_AUDIENCE
    return subject or object or default


def read_and_write(
    subject: tuple[int | None, int | None], object: tuple[int | None, int | None]
) -> tuple[int, int]:
    return from_ends(subject[0], object[0], EVERYONE), from_ends(subject[1], object[1], MEMBERS)


def audience_node(audience_uuid: UUID, owner: Principal) -> Node:
    """A named audience's node carries its history, which only its owner reads."""
    private = audience_for("nobody")
    return Node(
        uuid=audience_uuid, kind=NodeKind.AUDIENCE, owner=owner, read=private, write=private
    )


class Patterns:
    """Finds, and on first use makes, the named audiences that patterns give a subject.

    A pattern covers the subtypes of its type. Nodes that carry the same IRI count as one type or
    predicate, so store new nodes before making this.
    """

    def __init__(self) -> None:
        patterns = list(Pattern.objects.select_related("members").order_by("pk"))
        same = namesakes(pattern.predicate_id for pattern in patterns) if patterns else {}
        self._by_predicate: dict[int, list[Pattern]] = defaultdict(list)
        for pattern in patterns:
            for predicate in same.get(pattern.predicate_id, [pattern.predicate_id]):
                self._by_predicate[predicate].append(pattern)
        self.predicates = frozenset(self._by_predicate)
        self.types = frozenset(pattern.subject_type_id for pattern in patterns)
        self._memberships: set[tuple[int, int]] = set()
        self._made: dict[tuple[int | None, int], int] = {}
        self._algebra = AudienceAlgebra()

    def load(
        self,
        subjects: Iterable[int],
        new_types: Iterable[tuple[int, int | None]],
        proposal: int = 0,
        new_subtypes: Iterable[tuple[int, int]] = (),
    ) -> None:
        """A subject's types count even if they are hidden from the author, or come with the arc.

        `new_types` holds (subject, type) and `new_subtypes` (subtype, supertype), for statements
        that are not stored yet. Give an equivalence as a subtype in both directions.
        """
        if self.predicates and (keys := set(subjects)):
            hierarchy = Hierarchy(ACTIVE | Q(proposal=proposal, opened=None), new_subtypes)
            self._memberships = hierarchy.memberships(keys, self.types, new_types)
            made = PatternAudience.objects.filter(subject__among=keys)
            self._made = {(m.pattern_id, m.subject_id): m.audience_id for m in made}

    def made(self) -> set[int]:
        """The named audiences that the loaded subjects have from patterns."""
        return set(self._made.values())

    def for_predicate(self, predicate: int) -> list[Pattern]:
        return self._by_predicate.get(predicate, [])

    def audience(self, subject: int, predicate: int) -> int | None:
        """Those who pass every pattern that covers such a claim, or None if none does."""
        named = [
            self.named_audience(pattern, subject)
            for pattern in self.for_predicate(predicate)
            if (subject, pattern.subject_type_id) in self._memberships
        ]
        return reduce(self._algebra.both, named) if named else None

    def named_audience(self, pattern: Pattern, subject: int) -> int:
        """One pattern's audience for a loaded subject."""
        if (pattern.pk, subject) not in self._made:
            self._made[pattern.pk, subject] = _make(pattern, subject)
        return self._made[pattern.pk, subject]


def _make(pattern: Pattern, subject: int) -> int:
    owner = Principal.objects.get(pk=Node.objects.values("owner").get(pk=subject)["owner"])
    audience = create_named(name=pattern.name, owner=owner, formula=pattern.members.reference)
    node = audience_node(audience.uuid, owner)
    node.save()
    PatternAudience.objects.create(
        pattern=pattern, subject_id=subject, audience=audience, node=node
    )
    return audience.pk
