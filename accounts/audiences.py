"""Finding, creating and editing `Audience` rows from formulas. Callers check who may do so."""

from collections.abc import Sequence
from graphlib import TopologicalSorter

from django.db import transaction
from django.db.models import prefetch_related_objects
from django.utils.translation import gettext as _

from accounts._batches import in_batches
from accounts._descriptions import describe, describe_formula, describe_text, explain
from accounts._locking import lock_access_tables
from accounts._parts import digest_of, intern_clauses, store_parts, stored_clauses
from accounts.clauses import Clauses, clause_text, to_clauses, to_clauses_or_closed
from accounts.errors import AccountError, BadFormula, UnknownName
from accounts.formulas import (
    AudienceTerm,
    Formula,
    check_size,
    parse,
    parse_stored,
    substitute,
    terms,
)
from accounts.models import Audience, Principal
from accounts.principals import find_principals

__all__ = [
    "audience_for",
    "create_many_named",
    "create_named",
    "describe",
    "describe_formula",
    "describe_text",
    "explain",
    "redefine",
]

MAX_AUDIENCE_NAME_LENGTH = 200


def audience_for(formula: str) -> Audience:
    """Find or create the one row for a formula, however spelt. `audience:ID` gives that one."""
    resolved, used = _resolve(formula)
    if isinstance(resolved, AudienceTerm) and used:
        return used[0]
    text = str(resolved)
    if known := Audience.objects.filter(digest=digest_of(text)).first():
        return known
    with transaction.atomic():
        clauses = _compile(resolved, used)
        if [clause_text(clause) for clause in clauses] == [text]:
            intern_clauses(clauses)  # The formula is its own only clause.
        audience, is_new = Audience.objects.get_or_create(
            digest=digest_of(text), defaults={"formula": text}
        )
        if is_new:
            audience.uses.set(used)
            store_parts({audience.pk: clauses})
    return audience


def create_named(*, name: str, owner: Principal | None, formula: str) -> Audience:
    """Make an audience that many claims can share and one edit can change."""
    return create_many_named(name=name, owners=[owner], formula=formula)[0]


@transaction.atomic
def create_many_named(
    *, name: str, owners: Sequence[Principal | None], formula: str
) -> list[Audience]:
    """One named audience for each entry of `owners`, alike at first, in a few queries."""
    resolved, used = _resolve(formula)
    clauses, name, text = _compile(resolved, used), _clean_name(name), str(resolved)
    made = Audience.objects.bulk_create(
        Audience(name=name, owner=owner, formula=text) for owner in owners
    )
    use = Audience.uses.through
    use.objects.bulk_create(
        use(from_audience=audience, to_audience=other) for audience in made for other in used
    )
    store_parts({audience.pk: clauses for audience in made})
    return made


@transaction.atomic
def redefine(
    *, audience: Audience, formula: str | None = None, name: str | None = None
) -> Audience:
    """Edit a named audience. Every audience that mentions it follows in the same transaction."""
    if not audience.is_named:
        raise AccountError(_("Only a named audience can be edited."))
    changes = {}
    if name is not None:
        changes["name"] = _clean_name(name)
    if formula is not None:
        changes["formula"] = _replace_formula(audience, formula)
    Audience.objects.filter(pk=audience.pk).update(**changes)
    audience.refresh_from_db()
    return audience


def _replace_formula(audience: Audience, formula: str) -> str:
    lock_access_tables()
    resolved, used = _resolve(formula)
    dependants = _dependants(audience)
    for other in used:
        if other == audience or other.pk in dependants:
            message = _("An audience cannot include itself, as it would through “%(name)s”.")
            raise BadFormula(message % {"name": other.name}, field="formula")
    compiled = {audience.pk: _compile(resolved, used)}
    audience.uses.set(used)

    mentioned = {other for each in dependants.values() for other in each.uses.all()}
    known = stored_clauses(mentioned) | {str(audience.uuid): compiled[audience.pk]}
    needs = {key: [other.pk for other in each.uses.all()] for key, each in dependants.items()}
    for key in TopologicalSorter(needs).static_order():
        if dependant := dependants.get(key):
            compiled[key] = to_clauses_or_closed(parse_stored(dependant.formula), known)
            known[str(dependant.uuid)] = compiled[key]
    store_parts(compiled)
    return str(resolved)


def _dependants(audience: Audience) -> dict[int, Audience]:
    """The audiences that mention this one, directly or through others."""
    found: dict[int, Audience] = {}
    frontier = [audience.pk]
    while frontier:
        steps = (Audience.objects.filter(uses__in=keys) for keys in in_batches(frontier))
        new = {each.pk: each for step in steps for each in step if each.pk not in found}
        found |= new
        frontier = [key for key, each in new.items() if each.is_named]
    for keys in in_batches(found):
        prefetch_related_objects([found[key] for key in keys], "uses")
    return found


def _resolve(text: str) -> tuple[Formula, list[Audience]]:
    """Spell each name as its holder does, and fetch the named audiences that are mentioned."""
    written = parse(text)
    people = [term for term in terms(written) if term.is_principal]
    spelling = {
        term: AudienceTerm(principal.kind, principal.name)
        for term, principal in zip(people, find_principals(map(str, people)), strict=True)
    }
    formula = substitute(written, lambda term: spelling.get(term, term))
    check_size(str(formula))  # What is stored must be acceptable when it is sent back.
    wanted = {term.name for term in terms(formula) if term.kind == "audience"}
    used = list(Audience.objects.filter(uuid__in=wanted, digest=None))
    if missing := wanted - {str(audience.uuid) for audience in used}:
        raise UnknownName(_("There is no named audience %(id)s.") % {"id": min(missing)})
    return formula, used


def _compile(formula: Formula, used: list[Audience]) -> Clauses:
    if used:
        lock_access_tables()  # An edit under way to one of them would miss this new dependant.
    return to_clauses(formula, stored_clauses(used))


def _clean_name(name: str) -> str:
    name = " ".join(name.split())
    if not name or len(name) > MAX_AUDIENCE_NAME_LENGTH or "\0" in name:
        message = _("Give the audience a name of 1 to %(limit)d characters.")
        raise AccountError(message % {"limit": MAX_AUDIENCE_NAME_LENGTH}, field="name")
    return name
