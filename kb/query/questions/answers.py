"""A question's answer as rows and columns."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from django.db.models import Count, F, Q, Window
from django.db.models.functions import RowNumber
from django.utils.translation import gettext as _

from kb.errors import OverLimit
from kb.lens import Lens
from kb.lens.proofs.inferred_claims import as_claims, proved_facts
from kb.lens.records.claims import Claim, claims
from kb.lens.records.names import Named, describe
from kb.query.deadline import time_limit
from kb.query.questions.question import Question, meanings
from kb.query.questions.selection import Selection
from kb.terms import NAMING, Term

SECONDS = 10
SECONDS_FOR_ALL = 50
MAX_DOWNLOAD = 50_000
MAX_VALUES = 250_000
MAX_CLAIMS_IN_CELL = 50
_USUAL_COLUMNS = 5
_SAMPLED = 50


@dataclass
class AnswerCell:
    """One claim for each distinct value. `cut` says that the record has further claims."""

    claims: list[Claim]
    cut: bool = False


@dataclass
class AnswerRow:
    record: Named
    cells: list[AnswerCell]


@dataclass
class AnswerTable:
    columns: list[Named]
    rows: list[AnswerRow]
    total: int


def answer(lens: Lens, question: Question, *, limit: int, offset: int = 0) -> AnswerTable:
    with time_limit(SECONDS):
        return _table(lens, question, limit=limit, offset=offset, whole=False)


def records_that_fit(lens: Lens, question: Question) -> list[int]:
    """The keys of all the answer's records, in its order."""
    with time_limit(SECONDS):
        records = Selection(lens, question, meanings(lens, question)).records()
        return list(records.values_list("pk", flat=True))


def whole_answer(lens: Lens, question: Question) -> AnswerTable:
    """Return every record with every value, for a download.

    Raise `OverLimit` rather than cut it.
    """
    with time_limit(SECONDS_FOR_ALL):
        return _table(lens, question, limit=MAX_DOWNLOAD, offset=0, whole=True)


def _table(lens: Lens, question: Question, *, limit: int, offset: int, whole: bool) -> AnswerTable:
    meant = meanings(lens, question)
    records = Selection(lens, question, meant).records()
    counted = records.annotate(total=Window(Count("pk"))).values_list("pk", "total")
    found = list(counted[offset : offset + limit])
    keys = [key for key, _total in found]
    total = found[0][1] if found else records.count() if offset else 0
    if whole and total > limit:
        message = _("A download can have %(limit)d records. Add a condition.")
        raise OverLimit(message % {"limit": limit})
    columns = [meant[reference] for reference in question.columns if meant[reference].key]
    if not question.columns:
        first = records.values_list("pk", flat=True)[:_SAMPLED]
        sample = keys[:_SAMPLED] if not offset and len(keys) >= min(total, _SAMPLED) else first
        tested = [each.predicate for each in question.conditions if each.test != "lacks"]
        asked = [meant[reference].key for reference in (question.sort, *tested) if reference]
        columns = _usual_columns(lens, list(sample), [key for key in asked if key])
    cells = _cells(lens, keys, columns, None if whole else MAX_CLAIMS_IN_CELL)
    rows = [
        AnswerRow(record, [cells.get((key, column.key)) or AnswerCell([]) for column in columns])
        for key, record in describe(lens, keys).items()
    ]
    return AnswerTable(columns, rows, total)


def _usual_columns(lens: Lens, sample: Sequence[int], asked: Sequence[int]) -> list[Named]:
    """Choose default columns: the predicates asked about, then the commonest in the sample."""
    said = lens.arcs().filter(subject__among=sample).values_list("subject", "predicate").distinct()
    uses = Counter(predicate for _subject, predicate in said)
    usual = sorted(uses.keys() - {*NAMING, Term.TYPE}, key=lambda key: (-uses[key], key))
    named = describe(lens, [*(key for key in asked if key != Term.LABEL), *usual])
    shown = [node for key, node in named.items() if key in asked or not node.is_meta]
    return shown[: max(_USUAL_COLUMNS, len(set(asked)))]


def _cells(
    lens: Lens, keys: Sequence[int], columns: Sequence[Named], most: int | None
) -> dict[tuple[int | None, int | None], AnswerCell]:
    if not keys or not columns:
        return {}
    scope = Q(subject__among=keys, predicate__among=[column.key for column in columns])
    stated = lens.arcs().filter(scope)
    if most:
        place = Window(RowNumber(), partition_by=[F("subject"), F("predicate")], order_by="pk")
        firsts = stated.annotate(place=place).filter(place__lte=most + 1)
        stated = lens.arcs().filter(pk__among=list(firsts.values_list("pk", flat=True)))
    found = claims(lens, stated.order_by("pk"), limit=MAX_VALUES + 1)
    found += as_claims(lens, list(islice(proved_facts(lens, scope), MAX_VALUES + 1 - len(found))))
    if len(found) > MAX_VALUES:
        message = _("The answer has over %(limit)d values. Choose fewer columns or records.")
        raise OverLimit(message % {"limit": MAX_VALUES})
    grouped = defaultdict(list)
    for claim in found:
        grouped[claim.subject.key, claim.predicate.key].append(claim)
    cells = {}
    for place_in_table, group in grouped.items():
        distinct: dict[object, Claim] = {}
        for claim in group[:most]:
            distinct.setdefault(
                (claim.object and claim.object.key, claim.value, claim.valid), claim
            )
        cells[place_in_table] = AnswerCell(
            list(distinct.values()), len(group) > (most or len(group))
        )
    return cells
