"""What looks wrong among accepted claims, record by record, as work for volunteers."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _

from kb.lens.lens import Lens
from kb.lens.records.claims import Claim, claims_by_key
from kb.lens.records.names import Named, describe
from kb.lens.warnings.checks import findings
from kb.lens.warnings.codes import ClaimWarning, Code
from kb.lens.warnings.picture import Finding, Picture
from kb.lens.warnings.statements import MAX_CLAIMS_OF_A_RECORD, Said, accepted_about
from kb.lens.warnings.wording import worded
from kb.models import NodeKind

RECORDS_A_PAGE = 25
MAX_RECORDS_SEARCHED = 1_000
MAX_PROBLEMS_OF_A_RECORD = 20
_SEARCHED_TOGETHER = 250
_MAX_CLAIMS_SEARCHED = 20_000


@dataclass(frozen=True)
class Problem:
    """`claim` is the one to correct. There is none if the field is missing."""

    warning: ClaimWarning
    field: Named
    claim: Claim | None = None


@dataclass(frozen=True)
class RecordProblems:
    record: Named
    problems: list[Problem]
    not_shown: int


def problems(
    lens: Lens, *, code: str = "", after: int = 0, limit: int = RECORDS_A_PAGE
) -> tuple[list[RecordProblems], Named | None]:
    """The next records that have problems, oldest first, and the record to go on after.

    The search is bounded, so it can find none and still have further to go.
    """
    codes = [each for each in Code if code in (each, "")]
    spoken_of = Exists(lens.arcs().filter(subject=OuterRef("pk")))
    records = lens.readable_nodes().filter(spoken_of, kind=NodeKind.OBJECT, pk__gt=after)
    candidates = list(
        records.order_by("pk").values_list("pk", flat=True)[: MAX_RECORDS_SEARCHED + 1]
    )
    searched = candidates[:MAX_RECORDS_SEARCHED]
    found: dict[int, list[Finding | Problem]] = defaultdict(list)
    checked = 0
    for start in range(0, len(searched), _SEARCHED_TOGETHER):
        batch = searched[start : start + _SEARCHED_TOGETHER]
        picture = Picture(lens, accepted_about(lens, batch, None))
        for finding in _each_once(findings(picture, codes)):
            found[finding.said.subject].append(finding)
        for record, problem in _missing_fields(picture) if Code.MISSING_FIELD in codes else ():
            found[record].append(problem)
        checked += len(picture.checked)
        if len(found) > limit or checked > _MAX_CLAIMS_SEARCHED:
            searched = searched[: start + len(batch)]
            break
    shown = sorted(found)[:limit]
    last = shown[-1] if len(found) > limit else searched[-1] if searched != candidates else None
    named = describe(lens, [*shown, last])
    return _ready(lens, {named[key]: found[key] for key in shown}), named[last] if last else None


def _each_once(found: Sequence[Finding]) -> Iterator[Finding]:
    """Dates that cannot both be are found from each side. Tell each record of them once."""
    told: set[tuple[int, tuple[Said, ...]]] = set()
    for finding in found:
        clash = finding.said.subject, finding.compared
        if finding.code == Code.IMPOSSIBLE_DATE and finding.compared:
            if clash in told:
                continue
            told.add(clash)
        yield finding


def _missing_fields(picture: Picture) -> Iterator[tuple[int, Problem]]:
    sizes = Counter(said.subject for said in picture.checked)
    stated = {(said.subject, said.predicate) for said in picture.checked}
    for record in (key for key, size in sizes.items() if size < MAX_CLAIMS_OF_A_RECORD):
        forms = (picture.forms.get(key) for key in picture.types(None, record))
        expected = {
            each.predicate: each for form in forms if form for each in form.fields if each.expected
        }
        for predicate, asked in expected.items():
            if (record, predicate.key) not in stated:
                text = _("“%(field)s” has not been filled in.") % {"field": asked.label}
                yield record, Problem(ClaimWarning(Code.MISSING_FIELD, text, text), predicate)


def _ready(lens: Lens, found: dict[Named, list[Finding | Problem]]) -> list[RecordProblems]:
    firsts = {record: listed[:MAX_PROBLEMS_OF_A_RECORD] for record, listed in found.items()}
    raw = [each for listed in firsts.values() for each in listed if isinstance(each, Finding)]
    keys = dict.fromkeys((each.said.key for each in raw), True)
    claims = {claim.key: claim for claim in claims_by_key(lens, keys)}
    warnings = iter(worded(lens, raw))

    def problem(finding: Finding) -> Problem:
        claim = claims[finding.said.key]
        return Problem(next(warnings), claim.predicate, claim)

    return [
        RecordProblems(
            record,
            [problem(each) if isinstance(each, Finding) else each for each in listed],
            len(found[record]) - len(listed),
        )
        for record, listed in firsts.items()
    ]
