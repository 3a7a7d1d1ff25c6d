"""The records that answer a question, filtered and sorted in one SQL query."""

import contextlib
from typing import Any

from django.db.models import Case, Exists, F, OuterRef, Q, QuerySet, Subquery, TextField, When
from django.db.models.expressions import Value
from django.db.models.functions import Coalesce, Lower, NullIf

from kb.errors import Invalid
from kb.lens import Lens
from kb.lens.languages import liked_languages
from kb.lens.proofs.inferred_claims import provable
from kb.lens.proofs.prover import Prover
from kb.lens.records.names import Named
from kb.models import Node
from kb.query.questions.question import Question, QuestionCondition
from kb.terms import NAMING, Term
from kb.values import fold

_NOTHING = Q(pk__lt=0)
_TRUTH = {"yes": 1, "true": 1, "no": 0, "false": 0}


class Selection:
    def __init__(self, lens: Lens, question: Question, meant: dict[str, Named]) -> None:
        self._lens, self._question, self._prover = lens, question, Prover(lens)
        # No node has the key 0, so what the reader cannot read matches nothing.
        self._keys = {reference: node.key or 0 for reference, node in meant.items()}

    def records(self) -> QuerySet[Node]:
        typed = Q(predicate=Term.TYPE, object=self._keys[self._question.type])
        stated, *inferred = (rows.values("subject") for rows in self._saying(typed))
        records = Node.objects.filter(pk__in=stated.union(*inferred, all=True))
        for condition in self._question.conditions:
            met = Q()
            for rows in self._saying(self._scope(condition)):
                met |= Q(Exists(rows.filter(subject=OuterRef("pk"))))
            records = records.filter(~met if condition.test == "lacks" else met)
        return records.order_by(*self._order(), "pk")

    def _saying(self, scope: Q) -> list[QuerySet[Any]]:
        """Return querysets of the stated claims and proved facts in `scope`, with like columns."""
        facts = provable(self._lens, scope, prover=self._prover)
        return [self._lens.arcs().filter(scope), *([] if facts is None else [facts])]

    def _names(self, field: str) -> QuerySet[Any]:
        return self._lens.arcs().filter(subject=OuterRef(field), predicate__in=NAMING, object=None)

    def _scope(self, condition: QuestionCondition) -> Q:
        scope = Q(predicate=self._keys[condition.predicate]) if condition.predicate else Q()
        test, folded = condition.test, fold(condition.value)
        if test in ("has", "lacks"):
            return scope
        if test == "links_to":
            return scope & Q(object=self._keys[condition.record])
        if test not in ("is", "contains"):
            return scope & _compared(condition)
        words = Q(folded=folded) if test == "is" else Q(folded__contains=folded)
        found = Q(words, kind="text") | Q(Exists(self._names("object").filter(words)))
        if test == "contains":
            others = Q(kind__in=["url", "date", "number"], text__icontains=condition.value)
            return scope & (found | others)
        if folded in _TRUTH:
            found |= Q(kind="boolean", low=_TRUTH[folded])
        with contextlib.suppress(Invalid):
            found |= _compared(condition)
        return scope & (found | Q(kind="url", text=condition.value))

    def _name(self, field: str) -> Subquery:
        tags = liked_languages(self._lens)
        rank = Case(*(When(lang=tag, then=n) for n, tag in enumerate(tags)), default=len(tags))
        return Subquery(self._names(field).order_by(rank, "predicate", "pk").values("folded")[:1])

    def _order(self) -> list[Any]:
        """Return the sort keys: numbers and dates, then text.

        A record with several values is placed by the one that sorts first.
        """
        question = self._question

        def ordered(key: Any) -> Any:
            return key.desc(nulls_last=True) if question.descending else key.asc(nulls_last=True)

        if not question.sort:
            return [ordered(self._name("pk"))]
        sources = self._saying(Q(predicate=self._keys[question.sort]))
        own = Coalesce(NullIf("folded", Value("")), Lower("text"), output_field=TextField())
        text = Case(When(object=None, then=own), default=self._name("object"))
        order = []
        for key in (Coalesce("low", "high"), text):
            keyed = (rows.filter(subject=OuterRef("pk")).annotate(key=key) for rows in sources)
            firsts = [
                Subquery(rows.order_by(ordered(F("key"))).values("key")[:1]) for rows in keyed
            ]
            order.append(ordered(Coalesce(*firsts) if firsts[1:] else firsts[0]))
        return order


def _compared(condition: QuestionCondition) -> Q:
    """Build the filter for a comparison of dates or numbers.

    A vague date passes only if every day that it could mean does.
    """
    found = _NOTHING
    for kind, (least, greatest) in condition.bounds().items():
        if condition.test in ("before", "less"):
            test = _NOTHING if least is None else Q(high__lt=least)
        elif condition.test in ("after", "more"):
            test = _NOTHING if greatest is None else Q(low__gt=greatest)
        else:
            test = Q() if least is None else Q(low__gte=least)
            test &= Q() if greatest is None else Q(high__lte=greatest)
        found |= Q(test, kind=kind)
    return found
