"""Which published values no longer stand, so that news of the site does not repeat them.

This is tact, not access: a record's history and a change's own page still show them.
"""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from itertools import accumulate

from django.db.models.functions import Left

from kb.lens.lens import Lens
from kb.lens.records.claims import Claim
from kb.models import State, Version

_LONGEST_QUOTED = 1_000
_WORD = re.compile(r"\w+")


def no_longer_said(lens: Lens, shown: Iterable[Claim]) -> set[int]:
    """The keys of the claims whose value has been removed or replaced.

    A version that only got a new source or audience still says what it said.
    """
    past = [claim for claim in shown if claim.state == State.SUPERSEDED and not claim.is_removal]
    if not past:
        return set()
    now = lens.unsliced().arcs().filter(arc__uuid__among={claim.arc for claim in past})
    standing = set(now.values_list("arc__uuid", "subject", "object", "text"))
    return {claim.key for claim in past if _wording(claim) not in standing}


def _wording(claim: Claim) -> tuple[object, ...]:
    target = claim.object.key if claim.object else None
    return claim.arc, claim.subject.key, target, claim.value.text if claim.value else ""


def quoting_past_values(
    lens: Lens, comments: Mapping[int, tuple[str, Collection[int]]]
) -> set[int]:
    """Which comments spell out a past value of a claim that they are about.

    Each comment comes with the keys of its versions, under a number of the caller's choosing.
    """
    keys = {key for comment, about in comments.values() if comment for key in about}
    if not keys:
        return set()
    arc_of = dict(Version.objects.filter(pk__among=keys).values_list("pk", "arc"))
    rows = lens.history().filter(arc__among=set(arc_of.values()))
    past: dict[int, set[str]] = defaultdict(set)
    standing: dict[int, set[str]] = defaultdict(set)
    for arc, closed, text in rows.values_list("arc", "closed", Left("text", _LONGEST_QUOTED)):
        stands = closed is None or (lens.as_of is not None and closed > lens.as_of)
        (standing if stands else past)[arc].add(text)
    quoting = set()
    for number, (comment, about) in comments.items():
        arcs = {arc_of[key] for key in about if key in arc_of}
        if _quotes(comment, {text for arc in arcs for text in past[arc] - standing[arc]}):
            quoting.add(number)
    return quoting


def _quotes(comment: str, texts: Iterable[str]) -> bool:
    """Case, spacing and punctuation are ignored, as people retype a number in their own way."""
    words = _WORD.findall(comment.casefold())
    whole, edges = "".join(words), {0, *accumulate(map(len, words))}
    wanted = ("".join(_WORD.findall(text.casefold())) for text in texts)
    return any(
        whole.startswith(each, at) and at + len(each) in edges
        for each in wanted
        if each and each in whole
        for at in edges
    )
