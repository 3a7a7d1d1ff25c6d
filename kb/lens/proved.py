"""Proved facts as a queryset, for queries that must filter and sort on them in SQL."""

from django.db.models import Q, QuerySet

from kb.lens.inferred import derived_facts
from kb.lens.lens import Lens
from kb.lens.proofs import Prover, ends_readable
from kb.models import Fact


def provable(lens: Lens, *scope: Q, prover: Prover) -> QuerySet[Fact] | None:
    """The facts in `scope` that the reader can prove, or None if there is none to look at.

    Some may be stated as well. Proofs are walked only where a fact's audience does not settle it.
    """
    if not lens.inferred:
        return None
    facts = derived_facts(lens).filter(*scope, lens.in_language())
    audiences = set(facts.values_list("audience", flat=True).distinct())
    if not audiences:
        return None
    sure = prover.sure_audiences(audiences)
    facts = facts.filter(ends_readable(lens))
    if sure == audiences:
        return facts
    doubtful = set(facts.exclude(audience__among=sure).values_list("pk", flat=True))
    proved = doubtful & prover.prove(doubtful).keys()
    return facts.filter(Q(audience__among=sure) | Q(pk__among=proved))
