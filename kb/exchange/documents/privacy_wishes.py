"""What a reader tells a put about privacy, beyond which statements and terms are private."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

# A subject's IRI, a predicate's, and an object's IRI or a value's text.
Said = tuple[str, str, str]


@dataclass
class PrivacyWishes:
    """`is_secret` judges the predicate and text of a stored claim that the file no longer has.

    `people` are hidden, though the file gives no reason any more. With them, their owner may
    publish the `records` and the `claims`, which are hidden only for their sake. All go by IRI.

    `shared_by_hand` count as private, but keep the few readers whom their owner chose.
    `listed_as_public` has each public person's entry in the preview, if there was room for one.
    """

    is_secret: Callable[[str, str], bool]
    people: set[str] = field(default_factory=set)
    records: set[str] = field(default_factory=set)
    claims: set[Said] = field(default_factory=set)
    shared_by_hand: set[str] = field(default_factory=set)
    listed_as_public: dict[str, dict[str, str]] = field(default_factory=dict)

    def rename(self, terms: Mapping[str, str]) -> None:
        """Follow `Statements.rename`, or an offer would be of the wrong records."""
        self.people = {terms.get(term, term) for term in self.people}
        self.records = {terms.get(term, term) for term in self.records}
        self.claims = {(terms.get(s, s), p, terms.get(o, o)) for s, p, o in self.claims}
