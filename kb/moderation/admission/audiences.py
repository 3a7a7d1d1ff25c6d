"""Deciding who may read and write a draft. In doubt, the narrower audience wins."""

from collections.abc import Iterable

from accounts.algebra import AudienceAlgebra
from accounts.models import MEMBERS
from kb.models import Version
from kb.moderation.admission.default_audiences import Patterns, read_and_write
from kb.moderation.admission.drafts import Wishes
from kb.moderation.drafting.new_nodes import defined_audiences
from kb.moderation.ownership import Ownership


def default_audiences(
    version: Version, ownership: Ownership, patterns: Patterns | None
) -> tuple[int, int]:
    """The read and write audiences of a new claim whose author names none."""
    subject = ownership.node(version.subject_id)
    target = ownership.node(version.object_id) if version.object_id else None
    read, write = read_and_write(
        defined_audiences(subject, ownership),
        defined_audiences(target, ownership) if target else (None, None),
    )
    if patterns and not subject.is_handle:
        read = patterns.audience(subject.pk, version.predicate_id or 0) or read
    return read, write


class AudienceRules(AudienceAlgebra):
    """Combines a draft's wishes with the defaults into its audiences. All are given by key."""

    def new_read(self, wishes: Wishes, from_ends: int, pattern: int | None = None) -> int:
        """The read audience of a new claim: the chosen one, or a pattern's, file's or default."""
        if wishes.read:
            read = wishes.read
        elif pattern:
            read = self.both(pattern, wishes.import_read)
        else:
            read = wishes.import_read or from_ends
        return self.both(read, wishes.at_most)

    def new_write(self, wishes: Wishes, from_ends: int) -> int:
        return wishes.write or (from_ends == MEMBERS and wishes.usual_write) or from_ends

    def next_read(self, wishes: Wishes, replaced: int) -> int:
        """The read audience of a version that replaces one whose audience is `replaced`."""
        return self.both(wishes.read or self.both(replaced, wishes.asked_read), wishes.at_most)

    def within_all(self, read: int, limits: Iterable[int]) -> int:
        for limit in sorted(limits):
            read = self.both(read, limit)
        return read
