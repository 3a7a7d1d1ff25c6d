"""What a reader tells a put about privacy, beyond which statements and terms are private."""

from collections.abc import Callable
from dataclasses import dataclass, field

# A subject's IRI, a predicate's, and an object's IRI or a value's text.
Said = tuple[str, str, str]


@dataclass
class PrivacyWishes:
    """`is_secret` judges the predicate and text of a stored claim that the file no longer has.

    `people` are hidden, though the file gives no reason any more. With them, their owner may
    publish the `records` and the `claims`, which are hidden only for their sake. All go by IRI.
    """

    is_secret: Callable[[str, str], bool]
    people: set[str] = field(default_factory=set)
    records: set[str] = field(default_factory=set)
    claims: set[Said] = field(default_factory=set)
