"""Taking an extent out of the guarded tables. The guards allow only the rows that are listed."""

from collections import Counter
from collections.abc import Collection

from django.apps import apps
from django.db.models import DO_NOTHING, SET_NULL, F, Model, QuerySet

from kb.erasure.extent import Extent, column
from kb.models import Arc, Changeset, Node, NodeRevision, Proposal, Review, Side, Version
from kb.models.erasure import ErasedRow, Erasure
from kb.storage.destruction import unindex
from kb.storage.lookups import among_sql
from kb.storage.sql import execute

_BATCH = 2_000
# The callers see to the order in which these go, and to what they say of each other.
_ORDERED = frozenset({"kb_version", "kb_arc", "kb_node", "kb_fact", "kb_derivation", "kb_side"})


class Eraser:
    """Deletes and strips rows of history in the name of one open erasure."""

    def __init__(self, erasure: Erasure) -> None:
        self._erasure = erasure

    def remove_claims(self, extent: Extent) -> None:
        versions = extent.versions
        unindex((v.pk, v.predicate_id, v.folded) for v in versions if v.folded)
        self.delete(Version, [version.pk for version in versions])
        sizes = Counter(version.review_id for version in versions if version.review_id)
        self._list("kb_review", sizes)
        for key, count in sizes.items():
            Review.objects.filter(pk=key).update(size=F("size") - count)
        empty = column(Review.objects.filter(pk__among=sizes, size=0))
        self.delete(Side, column(Side.objects.filter(review__among=empty)))
        self.delete(Review, empty)

    def remove_the_rest(self, extent: Extent) -> None:
        """Delete the arcs and nodes, and blank the comments that came with them."""
        for model in (Version, Node):
            self._strip(model.objects.filter(source__among=extent.nodes), "source", None)
        self.delete(NodeRevision, column(NodeRevision.objects.filter(node__among=extent.nodes)))
        self.delete(Node, extent.nodes)
        self.delete(Arc, extent.arcs)
        self._strip(Changeset.objects.filter(pk__among=extent.changesets), "comment", "")
        proposals = Proposal.objects.filter(pk__among=extent.proposals)
        proposals.update(comment="")
        proposals.filter(versions=None, changesets=None).delete()

    def close(self) -> None:
        """Drop the list. The changesets stay on it, which tells `verify` why some are empty."""
        execute("DELETE FROM kb_erasedrow WHERE place <> 'kb_changeset.comment'")

    def delete(self, model: type[Model], keys: Collection[int]) -> None:
        """Delete these rows, with the rows of other tables that refer to them."""
        if not keys:
            return
        for other in apps.get_models():
            if other._meta.db_table not in _ORDERED and other is not NodeRevision:
                _let_go(other, model, keys)
        self._list(model._meta.db_table, keys)
        among, params = among_sql("id", keys)
        execute(f"DELETE FROM {model._meta.db_table} WHERE {among}", params)

    def _strip(self, rows: QuerySet[Model], field: str, blank: str | None) -> None:
        self._list(f"{rows.model._meta.db_table}.{field}", column(rows))
        rows.update(**{field: blank})

    def _list(self, place: str, keys: Collection[int]) -> None:
        rows = (ErasedRow(erasure=self._erasure, place=place, row=key) for key in keys)
        ErasedRow.objects.bulk_create(rows, batch_size=_BATCH)


def _let_go(model: type[Model], target: type[Model], keys: Collection[int]) -> None:
    """Delete the rows of `model` that refer to these, or empty a reference that is made for it."""
    for field in model._meta.concrete_fields:
        if field.related_model is not target:
            continue
        rows = model._base_manager.filter(**{f"{field.name}__among": keys})
        on_delete = getattr(field.remote_field, "on_delete", DO_NOTHING)
        if on_delete is SET_NULL:
            rows.update(**{field.name: None})
        else:
            rows.delete()
