"""The audiences that a new arc gets when its author names none."""

from collections import defaultdict
from collections.abc import Iterable
from uuid import UUID

from django.db.models import Q

from accounts.audiences import audience_for, create_named
from accounts.models import EVERYONE, MEMBERS, SYSADMINS_AUDIENCE, Principal
from kb.models import ACTIVE, Node, NodeKind, Pattern, PatternAudience, Version
from kb.terms import Term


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
    """Finds, and on first use makes, the named audience that a pattern gives a subject."""

    def __init__(self) -> None:
        self._by_predicate: dict[int, list[Pattern]] = defaultdict(list)
        for pattern in Pattern.objects.select_related("members").order_by("pk"):
            self._by_predicate[pattern.predicate_id].append(pattern)
        self.predicates = frozenset(self._by_predicate)
        self._types: set[tuple[int, int | None]] = set()
        self._made: dict[tuple[int | None, int], int] = {}

    def load(
        self,
        subjects: Iterable[int],
        new_types: Iterable[tuple[int, int | None]],
        proposal: int = 0,
    ) -> None:
        """A subject's types count even if they are hidden from the author, or come with the arc."""
        if self.predicates and (keys := set(subjects)):
            typed = Version.objects.filter(
                ACTIVE | Q(proposal=proposal, opened=None), subject__among=keys, predicate=Term.TYPE
            )
            self._types = {*typed.values_list("subject", "object"), *new_types}
            made = PatternAudience.objects.filter(subject__among=keys)
            self._made = {(m.pattern_id, m.subject_id): m.audience_id for m in made}

    def made(self) -> set[int]:
        """The audiences that the loaded subjects have from patterns."""
        return set(self._made.values())

    def audience(self, subject: int, predicate: int) -> int | None:
        for pattern in self._by_predicate.get(predicate, ()):
            if (subject, pattern.subject_type_id) in self._types:
                if (pattern.pk, subject) not in self._made:
                    self._made[pattern.pk, subject] = _make(pattern, subject)
                return self._made[pattern.pk, subject]
        return None


def _make(pattern: Pattern, subject: int) -> int:
    owner = Principal.objects.get(pk=Node.objects.values("owner").get(pk=subject)["owner"])
    audience = create_named(name=pattern.name, owner=owner, formula=pattern.members.reference)
    node = audience_node(audience.uuid, owner)
    node.save()
    PatternAudience.objects.create(
        pattern=pattern, subject_id=subject, audience=audience, node=node
    )
    return audience.pk
