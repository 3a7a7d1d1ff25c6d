"""Nodes and their revisions as JSON."""

from django.db.models import QuerySet

from kb.api.paging import Json, Pager, each
from kb.api.present.plain import formula, instant, owner, reference
from kb.lens import Lens
from kb.lens.history.changesets import node_revisions, under_current_names
from kb.lens.records.details import type_id_of
from kb.lens.records.names import describe
from kb.models import Node, NodeKind, NodeRevision


def present_node(lens: Lens, node: Node) -> Json:
    then = None
    if lens.as_of is not None:
        then = node_revisions(lens).filter(node=node).order_by("revision").last()
    sources = describe(lens, [node.source_id], names=False)
    return _access(node, then or node) | {
        "type_id": type_id_of(lens, node),
        "iri": node.iri,
        "source": reference(sources.get(node.source_id or 0)),
        "citation": node.content if node.kind == NodeKind.CITATION else None,
    }


def page_of_revisions(
    lens: Lens, pager: Pager, revisions: QuerySet[NodeRevision], by: str = "pk"
) -> Json:
    def present(revision: NodeRevision) -> Json:
        may_know = lens.policy.is_owner_or_sysadmin([revision.node.owner_id])
        return _access(revision.node, revision) | {
            "changeset": revision.changeset_id,
            "time": instant(revision.changeset.time),
            "detail": revision.detail if may_know else None,
        }

    joined = revisions.select_related("node", "changeset", "owner", "read", "write")
    return pager.page(joined, lambda rows: each(present)(under_current_names(rows)), by)


def _access(node: Node, state: Node | NodeRevision) -> Json:
    return {
        "id": str(node.uuid),
        "owner": owner(state.owner),
        "read": formula(state.read),
        "write": formula(state.write),
        "open_to_links": state.open_to_links,
        "revision": state.revision,
    }
