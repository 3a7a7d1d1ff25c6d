"""The endpoints for sources, what rests on them, and their provenance."""

from collections.abc import Sequence
from typing import Any

from django.http import HttpResponseBase
from django.utils.translation import gettext as _
from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.present.plain import reference
from kb.api.present.versions import page_of_versions, present_claims
from kb.api.shapes import answers, queries
from kb.api.shapes import sources as shapes
from kb.api.views.files import file_operation, send_to_client
from kb.errors import Invalid
from kb.evidence import sources
from kb.evidence.provenance import provenance
from kb.lens import Lens
from kb.lens.proofs.dependants import Dependants
from kb.lens.records.author_aids import recent_sources
from kb.lens.records.claims import Claim
from kb.lens.records.names import Named, describe
from kb.lens.records.references import find_node
from kb.models import Node, NodeKind

_RECENT = 20


def _listed(source: Named) -> Json:
    return {"id": str(source.id), "kind": sources.kind_name(source.kind), "label": source.label}


def _content(lens: Lens, node: Node) -> Json | None:
    if node.kind == NodeKind.INFERENCE:
        premises = sources.premises_of(lens, node.content)
        rule = reference(sources.rule_of(lens, node.content))
        return {"antecedents": [reference(each.node) for each in premises], "rule": rule}
    return node.content if node.kind in (NodeKind.CITATION, NodeKind.DIGITISATION) else None


class Sources(Endpoint):
    @operation("listSources", shapes.SOURCES, query=shapes.WHICH)
    def get(self, request: Request) -> Json:
        """The sources that the caller sees in use, and their own. `POST nodes/` makes one."""
        if (kind := self.query.get("kind", "")) and kind not in sources.KINDS:
            message = _("Give one of: %(kinds)s.") % {"kinds": ", ".join(sources.KINDS)}
            raise Invalid(message, field="kind")

        def present(nodes: Sequence[Node]) -> list[Json]:
            return list(map(_listed, describe(self.lens, (node.pk for node in nodes)).values()))

        return self.pager.page(sources.listed_sources(self.lens, kind=kind).only("pk"), present)


class Recent(Endpoint):
    members_only = True

    @operation("listRecentSources", shapes.SOURCES)
    def get(self, request: Request) -> Json:
        """What the caller cited last, newest first."""
        return {
            "results": list(map(_listed, recent_sources(self.lens, limit=_RECENT))),
            "next": None,
        }


class Keys(Endpoint):
    @operation("listCitationKeys", shapes.KEYS)
    def get(self, request: Request) -> Json:
        """The keys that forms suggest for a citation. Any other can be used too."""
        keys = [{"key": key, "label": str(label)} for key, label in sources.SUGGESTED_KEYS.items()]
        return {"results": keys, "next": None}


class OneSource(Endpoint):
    @operation("getSource", shapes.SOURCE, query=queries.AS_OF)
    def get(self, request: Request, id: str) -> Json:
        """What a source holds, its quality and its corrections."""
        node = find_node(self.lens, id)
        quality = sources.quality_of(self.lens, node)
        return _listed(describe(self.lens, [node.pk])[node.pk]) | {
            "content": _content(self.lens, node),
            "quality": quality and quality.name.lower(),
            "corrected_by": list(map(reference, sources.corrections_of(self.lens, node))),
        }


class SourceFile(Endpoint):
    @file_operation("getSourceFile")
    def get(self, request: Request, id: str) -> HttpResponseBase:
        """The file of a digitisation, or with `width` a picture of it."""
        return send_to_client(request, sources.upload_of_source(self.lens, id))


class Citing(Endpoint):
    @operation("listArcsFromSource", answers.VERSIONS, query=queries.SLICED)
    def get(self, request: Request, id: str) -> Json:
        """The active versions that cite this source."""
        resting = Dependants(self.lens, find_node(self.lens, id))
        return page_of_versions(self.lens, self.pager, resting.stated)


class Conclusions(Endpoint):
    @operation("listConclusionsFromSource", shapes.CONCLUSIONS, query=queries.SLICED)
    def get(self, request: Request, id: str) -> Json:
        """What rules infer from the arcs that cite this source, and in how many steps."""
        resting, pager = Dependants(self.lens, find_node(self.lens, id)), self.pager

        def present(found: Sequence[tuple[Claim, int]]) -> list[Json]:
            shown = present_claims(self.lens, [claim for claim, _distance in found])
            return [each | {"distance": pair[1]} for each, pair in zip(shown, found, strict=True)]

        found = resting.inferred_claims(limit=pager.limit + 1, after=pager.after)
        return pager.cut(found, present, lambda pair: pair[0].key)


class Chain(Endpoint):
    @operation("getProvenance", shapes.PROVENANCE, query=queries.SLICED)
    def get(self, request: Request, id: str) -> Json:
        """Where a source came from (generations above 0) and what was made from it (below 0)."""
        key = find_node(self.lens, id).pk
        found = provenance(self.lens, describe(self.lens, [key])[key])
        ids = {key: reference(entry.node) for key, entry in found.entries.items()}
        nodes = [
            {"id": ids[key], "label": entry.node.label, "generation": found.generations[key]}
            for key, entry in found.entries.items()
        ]
        links = [
            {
                "later": ids[link.later],
                "earlier": ids[link.earlier],
                "relation": link.relation.value,
                "arc": link.claim and str(link.claim.arc),
                "source": link.claim and reference(link.claim.source),
            }
            for link in found.links
        ]
        return {"nodes": nodes, "links": links, "cut_short": found.cut_short}


ROUTES: list[tuple[str, Any, str]] = [
    ("sources/", Sources, "sources"),
    ("sources/recent/", Recent, "recent-sources"),
    ("sources/keys/", Keys, "citation-keys"),
    ("sources/<str:id>/", OneSource, "source"),
    ("sources/<str:id>/file/", SourceFile, "source-file"),
    ("sources/<str:id>/arcs/", Citing, "source-arcs"),
    ("sources/<str:id>/conclusions/", Conclusions, "source-conclusions"),
    ("sources/<str:id>/provenance/", Chain, "source-provenance"),
]
