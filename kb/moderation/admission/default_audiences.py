"""The audiences that a new arc gets when its author names none."""

from collections import defaultdict
from collections.abc import Iterable
from functools import reduce
from uuid import UUID

from django.db.models import Q

from accounts.algebra import AudienceAlgebra
from accounts.audiences import audience_for, create_many_named
from accounts.models import EVERYONE, MEMBERS, SYSADMINS_AUDIENCE, Audience, Principal
from kb.models import ACTIVE, Node, NodeKind, Pattern, PatternAudience
from kb.moderation.admission.subtypes import Hierarchy, namesakes


def from_ends(subject: int | None, object: int | None, default: int) -> int:
    """The audience that an arc's ends set, or `default` if neither sets one.

    Ends that disagree give the sysadmins, the narrowest that can be named without asking.
    """
    if subject and object and subject != object:
        return SYSADMINS_AUDIENCE
    return subject or object or default


def read_and_write(
    subject: tuple[int | None, int | None], object: tuple[int | None, int | None]
) -> tuple[int, int]:
    return from_ends(subject[0], object[0], EVERYONE), from_ends(subject[1], object[1], MEMBERS)


def audience_node(audience_uuid: UUID, owner: Principal) -> Node:
    """An unsaved node to carry a named audience's history, which only its owner reads."""
    return _audience_node(audience_uuid, owner, audience_for("nobody"))


def _audience_node(audience_uuid: UUID, owner: Principal | None, private: Audience) -> Node:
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
        """Read the types of these subjects, and the audiences that patterns have made for them.

        Types count even if they are hidden from the author, or come with the arc. `new_types` holds
        (subject, type) and `new_subtypes` (subtype, supertype), for statements that are not stored
        yet. Give an equivalence as a subtype in both directions.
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
        """The AND of the audiences of all patterns that cover such a claim, or None if none do."""
        named = [self.named_audience(each, subject) for each in self._covering(subject, predicate)]
        return reduce(self._algebra.both, named) if named else None

    def named_audience(self, pattern: Pattern, subject: int) -> int:
        """One pattern's audience for a loaded subject."""
        self.make(pattern, [subject])
        return self._made[pattern.pk, subject]

    def prepare(self, claims: Iterable[tuple[int, int]]) -> None:
        """Make in bulk what `audience` would make one by one for these (subject, predicate)."""
        covered: dict[Pattern, list[int]] = defaultdict(list)
        for subject, predicate in claims:
            for pattern in self._covering(subject, predicate):
                covered[pattern].append(subject)
        for pattern, subjects in covered.items():
            self.make(pattern, subjects)

    def make(self, pattern: Pattern, subjects: Iterable[int]) -> None:
        """Give each of these loaded subjects its audience from the pattern, if it has none."""
        if not (lacking := {key for key in subjects if (pattern.pk, key) not in self._made}):
            return
        found = Node.objects.filter(pk__among=lacking).select_related("owner").order_by("pk")
        owners = {node.pk: node.owner for node in found}
        audiences = create_many_named(
            name=pattern.name, owners=list(owners.values()), formula=pattern.members.reference
        )
        private = audience_for("nobody")
        nodes = Node.objects.bulk_create(
            _audience_node(audience.uuid, audience.owner, private) for audience in audiences
        )
        made = PatternAudience.objects.bulk_create(
            PatternAudience(pattern=pattern, subject_id=subject, audience=audience, node=node)
            for subject, audience, node in zip(owners, audiences, nodes, strict=True)
        )
        self._made |= {(pattern.pk, each.subject_id): each.audience_id for each in made}

    def _covering(self, subject: int, predicate: int) -> list[Pattern]:
        patterns = self.for_predicate(predicate)
        return [each for each in patterns if (subject, each.subject_type_id) in self._memberships]
