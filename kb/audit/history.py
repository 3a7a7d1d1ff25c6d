"""The invariants of history. Each query selects the ids of the rows that break one."""

from collections.abc import Iterator

from django.apps import apps

from kb.ledger.handles import IS_LENT
from kb.storage import guards
from kb.storage.sql import fetch

_EXAMPLES = 3
_PUBLISHED = "SELECT v.uuid FROM kb_version v WHERE v.opened_id IS NOT NULL AND"
_BEFORE = "SELECT 1 FROM kb_version b WHERE b.arc_id = v.arc_id AND b.revision = v.revision - 1"
_AFTER = "SELECT 1 FROM kb_version a WHERE a.arc_id = v.arc_id AND a.revision = v.revision + 1"


def _wrong_end(end: str) -> str:
    return f"""{_PUBLISHED} v.{end}_id IS NOT NULL AND NOT EXISTS (
        SELECT 1 FROM kb_node n WHERE n.id = v.{end}_id AND (n.owner_id IS NULL OR
            v.{end}_revision = (SELECT MAX(r.revision) FROM kb_noderevision r
                WHERE r.node_id = n.id AND r.changeset_id <= v.opened_id)))"""


_CHECKS = {
    "Changeset numbers have a gap, or their times go back, at": """
        SELECT c.number FROM kb_changeset c WHERE c.number <> 1 AND NOT EXISTS (
            SELECT 1 FROM kb_changeset p WHERE p.number = c.number - 1 AND p."time" <= c."time")""",
    "Changesets that changed nothing": """
        SELECT c.number FROM kb_changeset c WHERE c.kind NOT IN ('inference', 'erasure')
            AND NOT EXISTS (SELECT 1 FROM kb_erasedrow e
                WHERE e.place = 'kb_changeset.comment' AND e."row" = c.number)
            AND NOT EXISTS (SELECT 1 FROM kb_version WHERE opened_id = c.number)
            AND NOT EXISTS (SELECT 1 FROM kb_noderevision WHERE changeset_id = c.number)""",
    "Erasures that were left open": "SELECT e.uuid FROM kb_erasure e WHERE e.stage = 0",
    "Arcs with more than one active version": """
        SELECT a.uuid FROM kb_arc a WHERE a.id IN (SELECT arc_id FROM kb_version
            WHERE state = 'active' GROUP BY arc_id HAVING COUNT(*) > 1)""",
    "Versions that do not follow the version they replace": f"""{_PUBLISHED}
        CASE WHEN v.replaces_id IS NULL THEN v.revision <> 1 ELSE NOT EXISTS (
            {_BEFORE} AND b.id = v.replaces_id AND b.opened_id < v.opened_id
            AND (b.closed_id = v.opened_id OR b.predicate_id IS NULL)) END""",
    "Versions closed by no successor": f"""{_PUBLISHED} v.closed_id IS NOT NULL
        AND v.predicate_id IS NOT NULL AND NOT EXISTS ({_AFTER} AND a.opened_id = v.closed_id)""",
    "Removals that were not opened and closed at once": f"""{_PUBLISHED} v.predicate_id IS NULL
        AND COALESCE(v.closed_id, 0) <> v.opened_id""",
    "Versions whose predicate is not their arc's": """
        SELECT v.uuid FROM kb_version v JOIN kb_arc a ON a.id = v.arc_id
        WHERE v.predicate_id <> a.predicate_id""",
    "Versions that misstate their subject's revision": _wrong_end("subject"),
    "Versions that misstate their object's revision": _wrong_end("object"),
    "Versions published before their predicate or source": f"""{_PUBLISHED} EXISTS (
        SELECT 1 FROM kb_node n WHERE n.id IN (v.predicate_id, v.source_id)
            AND (n.created_id IS NULL OR n.created_id > v.opened_id))""",
    "Versions published without every side's consent": f"""{_PUBLISHED} v.review_id NOT IN (
        SELECT r.id FROM kb_review r WHERE r.state = 'accepted' AND NOT EXISTS (
            SELECT 1 FROM kb_side s
            WHERE s.review_id = r.id AND (s.waiting OR COALESCE(s.vote, 0) <> 1)))""",
    "Submitted versions that replace an outdated one": """
        SELECT v.uuid FROM kb_version v JOIN kb_version b ON b.id = v.replaces_id
        WHERE v.state = 'submitted' AND EXISTS (
            SELECT 1 FROM kb_version a WHERE a.arc_id = v.arc_id AND a.revision > b.revision)""",
    "Nodes that differ from their latest revision": """
        SELECT n.uuid FROM kb_node n WHERE n.created_id IS NOT NULL AND n.owner_id IS NOT NULL
        AND NOT EXISTS (SELECT 1 FROM kb_noderevision r WHERE r.node_id = n.id
            AND r.revision = n.revision AND r.owner_id = n.owner_id
            AND r.open_to_links = n.open_to_links
            AND COALESCE(r.read_id, 0) = COALESCE(n.read_id, 0)
            AND COALESCE(r.write_id, 0) = COALESCE(n.write_id, 0))""",
    "Claims about claims that misstate whose standing consent they rest on": f"""
        SELECT (SELECT n.uuid FROM kb_node n WHERE n.id = kb_footing.handle_id) FROM kb_footing
        WHERE kb_footing.lent <> ({IS_LENT})""",
    "Nodes whose revisions are not numbered in order": """
        SELECT n.uuid FROM kb_noderevision r JOIN kb_node n ON n.id = r.node_id
        WHERE r.revision > n.revision OR CASE WHEN r.revision = 1
            THEN r.changeset_id <> COALESCE(n.created_id, 0)
            ELSE NOT EXISTS (SELECT 1 FROM kb_noderevision b WHERE b.node_id = r.node_id
                AND b.revision = r.revision - 1 AND b.changeset_id < r.changeset_id) END""",
}


def problems() -> Iterator[str]:
    if missing := guards.missing():
        yield f"The triggers that protect history are missing: {', '.join(missing)}."
    for message, sql in (*_CHECKS.items(), *_reference_checks()):
        if rows := fetch(f"{sql} LIMIT {_EXAMPLES}"):
            yield f"{message}: {', '.join(str(row[0]) for row in rows)}."


def _reference_checks() -> Iterator[tuple[str, str]]:
    """A message and a query for each foreign key that the database does not enforce."""
    for model in apps.get_app_config("kb").get_models():
        for field in model._meta.concrete_fields:
            if getattr(field, "db_constraint", True):
                continue
            table, target = model._meta.db_table, field.target_field  # type: ignore[attr-defined]
            # The handle of a deleted draft stays for as long as a note speaks about it.
            kept = (
                " AND t.created_id IS NOT NULL"
                if field.name == "arc" and table == "kb_node"
                else ""
            )
            yield (
                f"Rows of {table} refer, as their {field.name}, to keys that do not exist",
                f"SELECT t.{field.column} FROM {table} t WHERE t.{field.column} IS NOT NULL{kept}"
                f" AND NOT EXISTS (SELECT 1 FROM {target.model._meta.db_table} o"
                f" WHERE o.{target.column} = t.{field.column})",
            )
