"""Work out, for what is stored already, whose consent was only standing, and what is shared."""

from typing import Any

from django.db import migrations

_ARC, _USER, _CREATOR, _MATCH = -2, -4, 44, 52

_LENT = f"""UPDATE kb_footing SET lent = TRUE WHERE kb_footing.is_end
AND (SELECT g.owner_id FROM kb_node g WHERE g.id = kb_footing.ground_id) IS NOT NULL
AND (SELECT 1 FROM kb_node h JOIN kb_version v ON v.arc_id = h.arc_id
  WHERE h.id IN (SELECT kb_footing.handle_id UNION ALL
    SELECT b.ground_id FROM kb_footing b WHERE b.handle_id = kb_footing.handle_id)
  AND (v.uuid = h.uuid OR (h.kind = {_ARC} AND v.revision = h.revision))
  AND (v.subject_id = kb_footing.ground_id OR (v.object_id = kb_footing.ground_id
    AND (COALESCE(v.predicate_id, 0) = {_MATCH} OR (SELECT 1 FROM kb_noderevision r
      WHERE r.node_id = v.object_id AND r.revision = v.object_revision AND r.open_to_links
    ) IS NULL))) LIMIT 1) IS NULL"""

# A source that came from several people has a creator claim, accepted or not, naming an account.
_SHARED = f"""INSERT INTO kb_sharedsource (node_id)
SELECT DISTINCT n.id FROM kb_version v JOIN kb_node n ON n.id = v.subject_id
WHERE v.predicate_id = {_CREATOR} AND n.digest IS NOT NULL
  AND (SELECT o.kind FROM kb_node o WHERE o.id = v.object_id) = {_USER}"""


def fill_in(apps: Any, schema_editor: Any) -> None:
    schema_editor.execute(_LENT)
    schema_editor.execute(_SHARED)


class Migration(migrations.Migration):
    dependencies = (("kb", "0004_admission"),)
    operations = (migrations.RunPython(fill_in, migrations.RunPython.noop),)
