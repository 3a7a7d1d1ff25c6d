"""The waiting names and types that a new record should not be published without."""

from collections.abc import Iterable

from django.db.models import Q

from kb.lens.lens import Lens
from kb.lens.records.references import id_or_nil
from kb.lens.review.overviews import overviews, versions_of
from kb.lens.review.proposals import proposals
from kb.models import Node, State, Version
from kb.terms import NAMING, Term

_ENDS = ("subject", "predicate", "object", "source")


def introductions(
    lens: Lens, proposal_id: str, accepted: Iterable[str], *, override: bool = False
) -> tuple[str, ...]:
    """The ids of the names and types of the new records that the `accepted` versions use.

    Only those on which the reader has yet to decide count. Whoever picks one of a record's names,
    or one of its types, does not get the others.
    """
    proposal = proposals(lens).filter(uuid=id_or_nil(proposal_id)).first()
    if proposal is None:
        return ()
    [overview] = overviews(lens, [proposal], override=override)
    waiting = versions_of(overview).filter(state=State.SUBMITTED)
    offered = waiting.filter(
        Q(predicate__in=NAMING) | Q(predicate=Term.TYPE), review__among=overview.undecided
    )
    chosen = list(waiting.filter(uuid__among={id_or_nil(each) for each in accepted}))
    found: list[Version] = []
    for _step in range(2):  # A type that is new has a name of its own.
        have = {_what(each) for each in (*chosen, *found) if _introduces(each)}
        used = {getattr(each, f"{end}_id") for each in (*chosen, *found) for end in _ENDS}
        new = Node.objects.filter(pk__among=used - {None}, created=None)
        found += (each for each in offered.filter(subject__in=new) if _what(each) not in have)
    return tuple(str(each.uuid) for each in found)


def _introduces(version: Version) -> bool:
    return version.predicate_id in (*NAMING, Term.TYPE)


def _what(version: Version) -> tuple[int, bool]:
    """The record, and whether this gives its type rather than its name."""
    return version.subject_id, version.predicate_id == Term.TYPE
