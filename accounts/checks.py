"""Recompute the derived access tables from nothing and report where the stored ones differ."""

from collections import defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter

from accounts._parts import digest_of
from accounts.clauses import Clauses, clause_text, to_clauses_or_closed
from accounts.errors import BadFormula
from accounts.formulas import Formula, parse_stored, terms
from accounts.models import (
    EVERYONE,
    MEMBERS,
    PASS_AUDIENCE,
    SYSADMINS_AUDIENCE,
    SYSADMINS_PRINCIPAL,
    Audience,
    AudiencePart,
    Group,
    GroupGrant,
    Membership,
    Principal,
    User,
    UserGrant,
)
from accounts.retired_names import principal_name

_BUILT_IN = {EVERYONE: "everyone", MEMBERS: "members", SYSADMINS_AUDIENCE: "group:sysadmins"}


def access_problems() -> list[str]:
    """One sentence for each fault in the access tables, or an empty list if they are sound."""
    return [*_principals(), *_membership(), *_managers(), *_audiences()]


def _principals() -> Iterator[str]:
    for kind, rows in (
        ("user", User.objects.values_list("username", "principal__name", "principal__key")),
        ("group", Group.objects.values_list("name", "principal__name", "principal__key")),
    ):
        for own_name, *stored in rows:
            name = principal_name(own_name)
            if stored != [name, f"{kind}:{name.lower()}"]:
                yield f"The principal of {kind}:{name} is missing or has another name."
    if not Principal.objects.filter(pk=SYSADMINS_PRINCIPAL, key="group:sysadmins").exists():
        yield "The built-in group sysadmins is missing."


def _membership() -> Iterator[str]:
    inner: dict[str, set[str]] = defaultdict(set)
    users: dict[str, set[str]] = defaultdict(set)
    direct = Membership.objects.values_list(
        "group__name", "member__group__name", "member__user__username"
    )
    for group, inner_group, user in direct:
        if user is None:
            inner[group].add(inner_group)
        else:
            users[group].add(user)
    try:
        for group in TopologicalSorter(inner).static_order():
            users[group].update(*(users[child] for child in inner[group]))
    except CycleError as error:
        yield f"Groups contain each other: {' → '.join(error.args[1])}."
        return
    wanted = {(group, user) for group, names in users.items() for user in names}
    stored = set(User.groups.through.objects.values_list("group__name", "user__username"))
    for group, user in sorted(wanted - stored):
        yield f"user:{user} is in group:{group} but lacks its access."
    for group, user in sorted(stored - wanted):
        yield f"user:{user} has the access of group:{group} without being in it."
    superusers = set(User.objects.filter(is_superuser=True).values_list("username", flat=True))
    for user in sorted(superusers ^ users["sysadmins"]):
        yield f"The superuser flag of user:{user} disagrees with group:sysadmins."


def _managers() -> Iterator[str]:
    managing = set(Group.objects.values_list("name", "managers__key"))
    for group, member, flag in Membership.objects.values_list(
        "group__name", "member__key", "manager"
    ):
        if flag != ((group, member) in managing):
            yield f"The manager mark of {member} disagrees with the managers of group:{group}."


def _audiences() -> Iterator[str]:
    rows = {str(row.uuid): row for row in Audience.objects.order_by("pk")}
    texts = {row.pk: row.formula for row in rows.values()}
    for key, text in _BUILT_IN.items():
        if texts.get(key) != text:
            yield f"The built-in audience {text} is missing or altered."
    formulas: dict[str, Formula] = {}
    for uuid, row in rows.items():
        try:
            formulas[uuid] = parse_stored(row.formula)
        except BadFormula as error:
            yield f"Audience {row.pk} cannot be read. {error}"
        if not row.is_named and row.digest != digest_of(row.formula):
            yield f"Audience {row.pk} ({row}) was altered after it was made."
    needs = {
        uuid: {term.name for term in terms(formula) if term.kind == "audience"}
        for uuid, formula in formulas.items()
    }
    try:
        order = list(TopologicalSorter(needs).static_order())
    except CycleError as error:
        yield f"Audiences include each other: {' → '.join(error.args[1])}."
        return
    compiled: dict[str, Clauses] = {}
    for uuid in filter(formulas.__contains__, order):
        if needs[uuid] <= compiled.keys():
            compiled[uuid] = to_clauses_or_closed(formulas[uuid], compiled)
        else:
            yield f"Audience {rows[uuid].pk} ({rows[uuid]}) includes one that is missing or broken."
    yield from _compare({rows[uuid]: (compiled[uuid], needs[uuid]) for uuid in compiled})


def _compare(expected: dict[Audience, tuple[Clauses, set[str]]]) -> Iterator[str]:
    parts, uses, grants = defaultdict(set), defaultdict(set), defaultdict(set)
    for key, text, digest in AudiencePart.objects.values_list(
        "audience", "clause__formula", "clause__digest"
    ):
        parts[key].add(text if digest else None)  # A named audience can never be a clause.
    for key, uuid in Audience.objects.filter(uses__isnull=False).values_list("pk", "uses__uuid"):
        uses[key].add(str(uuid))
    for kind, model, name in (
        ("user", UserGrant, "user__principal__name"),
        ("group", GroupGrant, "group__name"),
    ):
        granted = model.objects.filter(permission__codename=PASS_AUDIENCE)
        for key, holder in granted.values_list("content_object", name):
            grants[key].add(f"{kind}:{holder}")

    for row, (clauses, needs) in expected.items():
        label = f"Audience {row.pk} ({row})"
        texts = {clause_text(clause) for clause in clauses}
        if parts[row.pk] != texts:
            yield f"{label} has stored clauses that differ from its formula."
        if uses[row.pk] != needs:
            yield f"{label} has a wrong list of the named audiences it includes."
        is_clause = not row.is_named and texts == {row.formula}
        holders = {
            str(term) for each in clauses for term in each if is_clause and term.is_principal
        }
        for holder in sorted(holders - grants[row.pk]):
            yield f"{label} lacks its grant to {holder}."
        for holder in sorted(grants[row.pk] - holders):
            yield f"{label} has a stray grant to {holder}."
