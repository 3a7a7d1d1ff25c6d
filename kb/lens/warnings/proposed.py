"""Warnings on drafts and on changes that wait, and which proposals have any."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field

from django.db.models import QuerySet

from kb.lens.lens import Lens
from kb.lens.samples import fetch, first_of_each, listed, rows_of
from kb.lens.warnings.checks import findings
from kb.lens.warnings.codes import ON_PROPOSALS, ClaimWarning, Code
from kb.lens.warnings.picture import Finding, Picture
from kb.lens.warnings.statements import legible_waiting, said_in
from kb.lens.warnings.wording import worded
from kb.models import Proposal, State

ANY = "any"
MAX_CHANGES_CHECKED = 500  # Of one proposal, where it is judged as a whole.
MAX_PROPOSALS_SEARCHED = 200
_SEARCHED_TOGETHER = 50
_MAX_CHANGES_SEARCHED = 5_000


def warnings_on(lens: Lens, keys: Collection[int]) -> dict[int, list[ClaimWarning]]:
    """The warnings on those of these versions that are drafts or wait, by the version's key."""
    return by_version(lens, _findings(lens, keys))


def by_version(lens: Lens, found: Sequence[Finding]) -> dict[int, list[ClaimWarning]]:
    warnings = defaultdict(list)
    for finding, warning in zip(found, worded(_plain(lens), found), strict=True):
        warnings[finding.said.key].append(warning)
    return dict(warnings)


def _plain(lens: Lens) -> Lens:
    """A proposal changes the present, whatever moment or slice the reader is looking at."""
    return Lens(lens.reader, languages=lens.languages)


def _findings(
    lens: Lens, keys: Collection[int], codes: Collection[Code] = ON_PROPOSALS
) -> list[Finding]:
    lens = _plain(lens)
    checked = said_in(legible_waiting(lens).filter(pk__among=keys)) if keys else []
    return findings(Picture(lens, checked), codes) if checked else []


@dataclass
class Flags:
    """What was found in the part of a proposal that was sent to the reader, or by them."""

    found: list[Finding] = field(default_factory=list)
    checked: int = 0
    is_partial: bool = False

    @property
    def is_clear(self) -> bool:
        return not (self.found or self.is_partial)


def flags_on(
    lens: Lens, proposals: Iterable[int], codes: Collection[Code] = ON_PROPOSALS
) -> dict[int, Flags]:
    """The flags of each of these proposals, by its key."""
    flags = {key: Flags() for key in proposals}
    if not flags:
        return flags
    sent = rows_of(lens.waiting().filter(state=State.SUBMITTED))
    first = first_of_each(sent, listed(flags), "proposal", limit=MAX_CHANGES_CHECKED + 1)
    keys = []
    for proposal, key in sorted(fetch(first)):
        if flags[proposal].checked < MAX_CHANGES_CHECKED:
            flags[proposal].checked += 1
            keys.append(key)
        else:
            flags[proposal].is_partial = True
    for finding in _findings(lens, keys, codes):
        flags[finding.said.proposal].found.append(finding)
    return flags


def flagged_among(
    lens: Lens, ordered: QuerySet[Proposal], wanted: str, *, limit: int
) -> tuple[list[Proposal], Proposal | None]:
    """The first proposals with the warning `wanted`, or `ANY`, and the one to go on after.

    The search is bounded, so it can find none and still have further to go.
    """
    codes = [code for code in ON_PROPOSALS if wanted in (code, ANY)]
    candidates = list(ordered[: MAX_PROPOSALS_SEARCHED + 1])
    searched = candidates[:MAX_PROPOSALS_SEARCHED]
    found: list[Proposal] = []
    checked = 0
    for start in range(0, len(searched), _SEARCHED_TOGETHER):
        batch = searched[start : start + _SEARCHED_TOGETHER]
        flags = flags_on(lens, (proposal.pk for proposal in batch), codes)
        found += [proposal for proposal in batch if flags[proposal.pk].found]
        if len(found) > limit:
            return found[:limit], found[limit - 1]
        checked += sum(each.checked for each in flags.values())
        if checked > _MAX_CHANGES_SEARCHED:
            searched = searched[: start + len(batch)]
            break
    return found, searched[-1] if len(searched) < len(candidates) else None
