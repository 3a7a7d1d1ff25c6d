"""Storing clauses as interned audiences with guardian grants, and reading them back."""

from collections.abc import Collection, Iterable, Mapping
from hashlib import sha256

from django.contrib.auth.models import Permission

from accounts._batches import in_batches
from accounts.clauses import Clause, Clauses, clause_text, read_clause
from accounts.models import PASS_AUDIENCE, Audience, AudiencePart, GroupGrant, UserGrant
from accounts.principals import find_principals


def digest_of(formula: str) -> str:
    return sha256(formula.encode()).hexdigest()


def stored_clauses(audiences: Collection[Audience]) -> dict[str, Clauses]:
    """The clauses of each audience, by its UUID."""
    found: dict[int, set[Clause]] = {audience.pk: set() for audience in audiences}
    for keys in in_batches(found):
        parts = AudiencePart.objects.filter(audience__in=keys)
        for audience_id, text in parts.values_list("audience", "clause__formula"):
            found[audience_id].add(read_clause(text))
    return {str(audience.uuid): frozenset(found[audience.pk]) for audience in audiences}


def store_parts(compiled: Mapping[int, Clauses]) -> None:
    """Make these clauses the only parts of the audiences with these keys."""
    clause_ids = intern_clauses(frozenset().union(*compiled.values()))
    for keys in in_batches(compiled):
        AudiencePart.objects.filter(audience__in=keys).delete()
    AudiencePart.objects.bulk_create(
        AudiencePart(audience_id=audience_id, clause_id=clause_ids[clause])
        for audience_id, clauses in compiled.items()
        for clause in clauses
    )


def intern_clauses(clauses: Iterable[Clause]) -> dict[Clause, int]:
    """Find or make the row for each clause. Two requests may make the same one at once."""
    by_digest = {digest_of(clause_text(clause)): clause for clause in clauses}
    rows = Audience.objects.in_bulk(by_digest, field_name="digest")
    if missing := sorted(by_digest.keys() - rows.keys()):
        Audience.objects.bulk_create(
            (Audience(digest=digest, formula=clause_text(by_digest[digest])) for digest in missing),
            ignore_conflicts=True,
        )
        made = Audience.objects.in_bulk(missing, field_name="digest")
        _grant({row.pk: by_digest[digest] for digest, row in made.items()})
        rows |= made
    return {clause: rows[digest].pk for digest, clause in by_digest.items()}


def _grant(clauses: Mapping[int, Clause]) -> None:
    AudiencePart.objects.bulk_create(
        (AudiencePart(audience_id=key, clause_id=key) for key in clauses), ignore_conflicts=True
    )
    named = list(frozenset().union(*clauses.values()))
    principals = dict(zip(named, find_principals(map(str, named)), strict=True))
    permission = Permission.objects.get(content_type__app_label="accounts", codename=PASS_AUDIENCE)
    to_users, to_groups = [], []
    for key, clause in clauses.items():
        for principal in (principals[term] for term in clause):
            grant = {"permission": permission, "content_object_id": key}
            if principal.user_id is not None:
                to_users.append(UserGrant(user_id=principal.user_id, **grant))
            else:
                to_groups.append(GroupGrant(group_id=principal.group_id, **grant))
    UserGrant.objects.bulk_create(to_users, ignore_conflicts=True)
    GroupGrant.objects.bulk_create(to_groups, ignore_conflicts=True)
