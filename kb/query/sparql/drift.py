"""Finding which subjects may have changed since a projection of a lens was made.

The answer errs on the side of too many, and includes records that the reader cannot see. It says
only what to read again through the lens, and must never be shown.
"""

import dataclasses
from collections.abc import Collection
from typing import Any, TypedDict

from django.db.models import Q

from accounts.identity import OPERATOR, Identity
from accounts.models import EVERYONE, Audience
from kb.lens.lens import Lens
from kb.lens.proofs.rules import Mode, every_rule
from kb.models import (
    PUBLISHED,
    Changeset,
    ChangesetKind,
    Derivation,
    Fact,
    Node,
    NodeKind,
    NodeRevision,
    Premise,
    Version,
)
from kb.models.erasure import Erasure
from kb.storage.lookups import among_sql
from kb.storage.sql import fetch
from kb.terms import Term

# Past this many changes, reading everything is quicker than finding the difference.
_MOST_VERSIONS = 100_000


class Bookmark(TypedDict):
    """The state of the site that a projection reflects, kept beside it as JSON.

    `message` tells one database's history from another's.
    """

    changeset: int
    message: str
    stamp: str
    rights: str
    rules: list[int]
    nodes: list[int]
    arcs: list[int]
    steps: list[str]


def shared_rights(lens: Lens) -> tuple[str, Lens]:
    """Return a name for the lens's rights and slices, and a lens that stands for all who share it.

    Fill a shared projection through the returned lens, because the reader of the original may come
    to own something at any moment.
    """
    reader = lens.reader
    if reader.is_sysadmin:
        reader = dataclasses.replace(OPERATOR, user_id=reader.user_id)
    elif reader.principal_ids:
        reader = Identity(reader.user_id, _owning(reader.principal_ids), reader.clause_ids, False)
    stored = lens.beliefs.stored if lens.beliefs else None
    slices = {field.name: getattr(lens, field.name) for field in dataclasses.fields(lens)} | {
        "reader": _rights(reader),
        "beliefs": lens.beliefs and (stored and (stored.uuid, stored.kind), lens.beliefs.supposed),
        "languages": None,
    }
    shared = lens.but(reader=reader)
    return repr((slices, not lens.beliefs and shared.sight.blind)), shared


def without_rights(lens: Lens) -> Lens:
    """The same slices, showing only what is open to everyone."""
    return lens.but(reader=Identity(lens.reader.user_id, frozenset(), frozenset(), False))


def _rights(reader: Identity) -> str:
    return repr((sorted(reader.principal_ids), sorted(reader.clause_ids), reader.is_sysadmin))


def _owning(principals: Collection[int]) -> frozenset[int]:
    among, params = among_sql("pr.id", principals)
    owns = "(SELECT 1 FROM kb_node nd WHERE nd.owner_id = pr.id LIMIT 1) IS NOT NULL"
    rows = fetch(f"SELECT pr.id FROM accounts_principal pr WHERE {among} AND {owns}", params)
    return frozenset(key for (key,) in rows)


def position(lens: Lens) -> tuple[int, str, str, str]:
    """Return, in one query, a marker that changes whenever what the lens shows may have changed."""
    number, message = Changeset.objects.order_by("-number").values_list("number", "message")[0]
    stored = lens.beliefs.stored if lens.beliefs else None
    return number, message.hex, stored.stamp.hex if stored else "", _rights(lens.reader)


def bookmark(lens: Lens) -> Bookmark:
    number, message, stamp, rights = position(lens)
    rules = every_rule(lens).values() if lens.inferred else ()
    verdict = lens.verdict
    return Bookmark(
        changeset=number,
        message=message,
        stamp=stamp,
        rights=rights,
        rules=[rule.key for rule in rules if rule.mode == Mode.AUTOMATIC and rule.readable],
        nodes=list(verdict.nodes) if verdict else [],
        arcs=list(verdict.arcs) if verdict else [],
        steps=[f"{fact} {way}" for fact, way in verdict.steps] if verdict else [],
    )


def drifted_subjects(lens: Lens, then: Bookmark, now: Bookmark) -> set[int] | None:
    """The keys of the subjects to read again, or None for all. Call it inside a snapshot."""
    since = then["changeset"]
    if not Changeset.objects.filter(number=since, message=then["message"]).exists():
        return None
    if Erasure.objects.filter(changeset__gt=since).exists():
        return None
    opened = Version.objects.filter(PUBLISHED, opened__gt=since).values_list("arc", flat=True)
    if len(edited := list(opened[: _MOST_VERSIONS + 1])) > _MOST_VERSIONS:
        return None
    arcs = {*edited, *_differing(then["arcs"], now["arcs"])}
    nodes = _differing(then["nodes"], now["nodes"])
    revisions = NodeRevision.objects.filter(changeset__gt=since, revision__gt=1)
    revised = list(revisions.values_list("node", "node__kind", "node__uuid"))
    nodes |= {key for key, _kind, _id in revised}
    if audiences := _using({id for _key, kind, id in revised if kind == NodeKind.AUDIENCE}):
        nodes |= _keys(Node.objects.filter(read__among=audiences), "pk")
        arcs |= _keys(Version.objects.filter(PUBLISHED, read__among=audiences), "arc")
    if then["rights"] != now["rights"]:
        restricted = Q(read__isnull=False) & ~Q(read=EVERYONE)
        nodes |= _keys(Node.objects.filter(restricted), "pk")
        arcs |= _keys(Version.objects.filter(PUBLISHED, restricted), "arc")
    if len(arcs) + len(nodes) > _MOST_VERSIONS:
        return None
    pairs = _spread(lens, nodes, arcs)
    subjects = {subject for subject, _predicate in pairs}
    if lens.inferred:
        subjects |= _subjects_resting_on(_facts_about(nodes, pairs) | _rederived(then, now))
    return subjects


def _differing(before: list[Any], after: list[Any]) -> set[Any]:
    return set(before) ^ set(after)


def _keys(rows: Any, field: str) -> set[int]:
    return set(rows.values_list(field, flat=True))


def _using(named: set[Any]) -> set[int]:
    """The named audiences with these ids, and every audience whose formula leads to one."""
    found: set[int] = set()
    level = _keys(Audience.objects.filter(uuid__among=named), "pk") if named else set()
    while level:
        found |= level
        level = _keys(Audience.objects.filter(uses__pk__among=level), "pk") - found
    return found


def _spread(lens: Lens, nodes: set[int], arcs: set[int]) -> set[tuple[int, int]]:
    """Return the subject and predicate of each version that these nodes and arcs affect.

    It also adds the handles that it meets to `nodes`.
    """
    published = Version.objects.filter(PUBLISHED)
    ends = ["subject", "predicate", "object"]
    if lens.beliefs or lens.min_quality:
        ends.append("source")
    pairs: set[tuple[int, int]] = set()
    done: set[int] = set()
    level = set(nodes)
    while level or arcs:
        for end in ends if level else ():
            arcs = arcs | _keys(published.filter(**{f"{end}__among": level}), "arc")
        arcs -= done
        done |= arcs
        found = set(published.filter(arc__among=arcs).values_list("subject", "arc__predicate"))
        pairs |= found
        level = _keys(Node.objects.filter(arc__among=arcs), "pk")
        if lens.min_quality:
            level |= {subject for subject, predicate in found if predicate == Term.QUALITY}
        level -= nodes
        nodes |= level
        arcs = set()
    return pairs


def _facts_about(nodes: set[int], pairs: set[tuple[int, int]]) -> set[int]:
    rows = Fact.objects.filter(subject__among={subject for subject, _predicate in pairs})
    facts = {row[0] for row in rows.values_list("pk", "subject", "predicate") if row[1:] in pairs}
    for end in ("subject", "predicate", "object") if nodes else ():
        facts |= _keys(Fact.objects.filter(**{f"{end}__among": nodes}), "pk")
    return facts


def _rederived(then: Bookmark, now: Bookmark) -> set[int]:
    """The facts with a derivation that has come or gone, for all or for this reader."""
    facts = {int(step.partition(" ")[0]) for step in _differing(then["steps"], now["steps"])}
    if rules := _differing(then["rules"], now["rules"]):
        facts |= _keys(Derivation.objects.filter(rule__among=rules), "conclusion")
    since = then["changeset"]
    if Changeset.objects.filter(number__gt=since, kind=ChangesetKind.INFERENCE).exists():
        moved = Derivation.objects.filter(Q(opened__gt=since) | Q(closed__gt=since))
        facts |= _keys(moved, "conclusion")
    return facts


def _subjects_resting_on(facts: set[int]) -> set[int]:
    level = facts
    while level:
        level = _keys(Premise.objects.filter(fact__among=level), "derivation__conclusion") - facts
        facts = facts | level
    return _keys(Fact.objects.filter(pk__among=facts), "subject") if facts else set()
