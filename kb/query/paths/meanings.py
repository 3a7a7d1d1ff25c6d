"""Resolving a path's names to predicates, and its tests to functions, for one reader."""

import contextlib
import re
from collections.abc import Callable, Iterable

from django.db.models import Q
from django.utils.translation import gettext as _

from accounts.errors import AccountError
from kb.lens import Lens
from kb.lens.proofs.inferred_claims import proved_facts
from kb.lens.records.names import Named, describe
from kb.lens.records.references import id_named_by, pointing_at
from kb.lens.samples import Sql, fetch, predicates_where
from kb.query.paths.properties import PROPERTIES, Property
from kb.query.paths.steps import PathStep
from kb.query.paths.syntax import BadPath, Test, WrittenPredicate
from kb.terms import NAMING
from kb.values import BadValue, Literal, fold, literal_from_json
from kb.values.comparisons import compare
from kb.values.iris import readable_name

Check = Callable[[PathStep], bool]


def predicates_for(
    lens: Lens, terms: Iterable[WrittenPredicate], *, history: bool = False
) -> dict[WrittenPredicate, frozenset[int]]:
    """Map each written predicate to the keys of all the predicates that it can mean.

    The set is empty if the reader sees no claim that uses any of them.
    """
    lens = lens.unsliced().but(beliefs=lens.beliefs)
    arcs = lens.history() if history else lens.arcs()
    found: dict[WrittenPredicate, set[int]] = {term: set() for term in terms}
    for term in (term for term in found if term.is_reference):
        named = lens.nodes().filter(pointing_at("pk", term.text))
        found[term] = set(named.values_list("pk", flat=True))
    if names := {term: fold(term.text) for term in found if not term.is_reference}:
        tables = ("kb_version", "kb_fact")
        used = {key for table in tables for (key,) in fetch(Sql(predicates_where("1 = 1", table)))}
        given = arcs.filter(subject__among=used, predicate__in=NAMING, folded__in=names.values())
        called = set(given.values_list("subject", "folded"))
        for key, node in describe(lens, used, names=False).items():
            if node.iri:
                spellings = node.label, readable_name(node.iri), re.split("[/#:]", node.iri)[-1]
                called |= {(key, fold(spelling)) for spelling in spellings}
        found |= {term: {k for k, has in called if has == name} for term, name in names.items()}

    def in_use(keys: set[int]) -> bool:
        scope = Q(predicate__in=keys)
        return arcs.filter(scope).exists() or any(proved_facts(lens, scope, batch=10))

    return {term: frozenset(keys if keys and in_use(keys) else ()) for term, keys in found.items()}


def property_of(test: Test) -> Property | None:
    return PROPERTIES.get(test.term.text) if test.bare else None


def check_for(test: Test) -> Check:
    kind = property_of(test)
    if kind is None:
        return _about(test)
    if not test.operator:
        return lambda step: kind.of(step) is not None
    if test.operator not in kind.operators:
        problem = _("%(name)s can be tested with %(operators)s.")
        raise BadPath(
            test.position, problem % {"name": kind.name, "operators": " ".join(kind.operators)}
        )
    try:
        wanted = kind.read(test.operand)
    except (ValueError, AccountError) as error:
        raise BadPath(test.position, error) from None

    def check(step: PathStep) -> bool:
        value = kind.of(step)
        return not test.demanded if value is None else kind.match(value, test.operator, wanted)

    return check


def readings(text: str) -> dict[str, Literal]:
    """Parse typed text as every kind of value that it can be, and return the literals by kind."""
    given: dict[str, object] = dict.fromkeys(("text", "number", "date", "url"), text)
    if (word := fold(text)) in ("true", "yes", "false", "no"):
        given["boolean"] = word in ("true", "yes")
    found = {}
    for kind, value in given.items():
        with contextlib.suppress(BadValue):
            found[kind] = literal_from_json({kind: value})
    return found


def _about(test: Test) -> Check:
    """Build a check on the claims about a step's claim. It passes if any one of them does."""
    wanted, folded, id = readings(test.operand), fold(test.operand), id_named_by(test.operand)

    def passes(value: Literal | Named) -> bool:
        if test.operator == "~":
            return folded in fold(value.label if isinstance(value, Named) else value.text)
        if isinstance(value, Named):
            same = value.id == id or value.iri == test.operand or fold(value.label) == folded
            return test.operator == ("=" if same else "!=")
        if value.kind not in wanted:
            return test.operator == "!="
        return compare(test.operator, value, wanted[value.kind])

    def check(step: PathStep) -> bool:
        if values := step.about.get(test.term.text):
            return not test.operator or any(map(passes, values))
        return not test.demanded

    return check
