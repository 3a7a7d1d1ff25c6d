"""Versions of claims as JSON, singly and in pages."""

from collections.abc import Sequence

from django.db.models import Q, QuerySet
from rest_framework.request import Request

from kb.api.paging import Json, Pager, link_after
from kb.api.present.plain import account_name, formula, instant, owner, reference, username
from kb.lens import Lens
from kb.lens.proofs.inferred_claims import inferred_claims, mark_inferred
from kb.lens.records.claims import Claim, Note, claims, notes_on
from kb.lens.warnings.proposed import warnings_on
from kb.models import Arc, Side, State, Upload, Version
from kb.values import format_price, literal_to_json

# In a cursor, the keys of inferred arcs come after those of all stated ones.
_INFERRED = 2**47
MAX_VERSIONS_CHECKED = 1_000  # In one answer. A whole page of versions fits.


def fetch(lens: Lens, versions: QuerySet[Version], limit: int | None = None) -> list[Claim]:
    return claims(lens, versions, limit=limit, names=False, votes=True)


def present_claims(lens: Lens, listed: Sequence[Claim], *, just_made: bool = False) -> list[Json]:
    """Present claims with their votes and notes. `just_made` skips the query for notes."""
    readable = [] if just_made else [c.id for c in listed if c.explicit and not c.restricted]
    notes = notes_on(lens, readable) if readable else {}
    warnings = _warnings(lens, listed)
    return [
        _version(claim, notes.get(claim.id, []))
        | {"warnings": warnings.get(claim.key, []) if claim.explicit else []}
        for claim in listed
    ]


def _warnings(lens: Lens, listed: Sequence[Claim]) -> dict[int, list[Json] | None]:
    """By the version's key. None stands for one that was not checked."""
    keys = [claim.key for claim in listed if claim.state in (State.DRAFT, State.SUBMITTED)]
    found: dict[int, list[Json] | None] = dict.fromkeys(keys[MAX_VERSIONS_CHECKED:])
    for key, warnings in warnings_on(lens, keys[:MAX_VERSIONS_CHECKED]).items():
        found[key] = [{"code": each.code.value, "detail": each.detail} for each in warnings]
    return found


def present_version(lens: Lens, version: Version) -> Json | None:
    found = present_claims(lens, fetch(lens, lens.versions().filter(pk=version.pk)))
    return found[0] if found else None


def current_version(lens: Lens, version: Version | None) -> Json:
    """Return the fields that tell the sender of a stale change what the current version is."""
    shown = present_version(lens, version) if version else None
    return {"current": shown and shown["id"], "current_version": shown}


def page_of_versions(lens: Lens, pager: Pager, versions: QuerySet[Version]) -> Json:
    fetched = fetch(lens, pager.rest(versions), pager.limit + 1)
    return pager.cut(fetched, lambda shown: present_claims(lens, shown), lambda claim: claim.key)


def page_of_arcs(lens: Lens, pager: Pager, scope: Q, *, name: str | None = None) -> Json:
    arcs = lens.arcs().filter(scope)
    fetched = fetch(lens, pager.rest(arcs.filter(name=name) if name else arcs), pager.limit + 1)
    mark_inferred(lens, fetched)
    if not name and (room := pager.limit + 1 - len(fetched)):
        fetched += inferred_claims(lens, scope, limit=room, after=facts_passed(pager), names=False)
    return pager.cut(fetched, lambda shown: present_claims(lens, shown), place_of)


def place_of(claim: Claim) -> int:
    """Return a claim's place for a cursor. Inferred claims come after all stated ones."""
    return claim.key if claim.explicit else _INFERRED + claim.key


def facts_passed(pager: Pager) -> int:
    return max(pager.after - _INFERRED, 0)


def first_versions(
    request: Request,
    lens: Lens,
    versions: QuerySet[Version],
    *,
    limit: int,
    rest_at: str,
    just_made: bool = False,
) -> Json:
    """Present the first `limit` versions, with a link to the rest if there are more."""
    fetched = fetch(lens, versions, limit + 1)
    listed, goes_on = fetched[:limit], len(fetched) > limit
    return {
        "versions": present_claims(lens, listed, just_made=just_made),
        "versions_next": link_after(request, rest_at, listed[-1].key) if goes_on else None,
    }


def present_upload(upload: Upload) -> Json:
    return {
        "id": str(upload.uuid),
        "name": upload.name,
        "media_type": upload.media_type,
        "size": upload.size,
    }


def _version(claim: Claim, notes: list[Note]) -> Json:
    sides = [_side(side) for side in claim.sides]
    return {
        "id": str(claim.id),
        "arc": str(claim.arc),
        "type_id": Arc.type_id,
        "revision": claim.revision,
        "state": claim.state,
        "subject": reference(claim.subject),
        "predicate": None if claim.is_removal else reference(claim.predicate),
        "object": reference(claim.object),
        "value": literal_to_json(claim.value) if claim.value else None,
        "file": present_upload(claim.upload) if claim.upload else None,
        "read": formula(claim.read),
        "write": formula(claim.write),
        "source": reference(claim.source),
        "explicit": claim.explicit,
        "inferred": claim.inferred,
        "votes": [side for side in sides if side["vote"] is not None],
        "sides": sides,
        "notes": [
            {"text": n.text, "by": account_name(n.by), "time": instant(n.time)} for n in notes
        ],
        "declined": claim.declined,
        "replaces": str(claim.replaces) if claim.replaces else None,
        "name": claim.name,
        "valid_from": (claim.valid and claim.valid.start) or None,
        "valid_to": (claim.valid and claim.valid.end) or None,
        "quality": claim.quality.name.lower() if claim.quality else None,
        "price": None if claim.price is None else format_price(claim.price),
        "changeset": claim.changeset,
        "activated": instant(claim.activated),
        "activated_by": account_name(claim.activated_by),
        "deactivated": instant(claim.deactivated),
        "restricted": claim.restricted,
    }


def _side(side: Side) -> Json:
    return {
        "side": side.role,
        "owner": owner(side.owner),
        "vote": side.vote,
        "by": username(side.voter),
        "time": instant(side.voted),
        "override": side.override,
    }
