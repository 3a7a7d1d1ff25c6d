"""The endpoints for a person's relatives."""

from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.present.questions import node
from kb.api.shapes import relatives as shapes
from kb.errors import blame
from kb.lens.records.family_descendants import USUAL_GENERATIONS, Descendant, descendants
from kb.lens.records.family_links import Relative
from kb.lens.records.family_relationships import LineStep, Relationship, relationships
from kb.lens.records.references import find_node


class Relationships(Endpoint):
    @operation("listRelationships", shapes.RELATIONSHIPS, query=shapes.RELATIONSHIPS_WANTED)
    def get(self, request: Request, ref: str) -> Json:
        """What another person is to this one, by name, with the line between them."""
        person = find_node(self.lens, ref)
        with blame("to"):
            other = find_node(self.lens, self.query["to"])
        found = relationships(self.lens, person.pk, other.pk)
        return {
            "relationships": [_relationship(each) for each in found.relationships],
            "has_more": found.has_more,
            "complete": found.complete,
        }


class Descendants(Endpoint):
    @operation("listDescendants", shapes.DESCENDANTS, query=shapes.DESCENDANTS_WANTED)
    def get(self, request: Request, ref: str) -> Json:
        """A person's descendants and their spouses, as the chart has them."""
        generations = self.query.get("generations", USUAL_GENERATIONS)
        root = descendants(self.lens, find_node(self.lens, ref).pk, generations=generations)
        return {"people": [_descendant(each) for each in root.walk() if not each.repeated]}


def _relative(relative: Relative) -> Json:
    return {**node(relative.person), "born": relative.born or None, "died": relative.died or None}


def _line(steps: list[LineStep]) -> list[Json]:
    return [{**_relative(step.relative), "role": step.role} for step in steps]


def _relationship(found: Relationship) -> Json:
    return {
        "name": found.name,
        "kind": found.kind.value,
        "up": found.up,
        "down": found.down,
        "half": found.half,
        "through": [_relative(each) for each in found.top],
        "first_line": _line(found.to_first),
        "second_line": _line(found.to_second),
    }


def _descendant(place: Descendant) -> Json:
    return {
        **_relative(place.relative),
        "generation": place.generation,
        "spouses": [_relative(spouse) for spouse, _tie in place.spouses],
        "children": [
            {"id": str(child.relative.person.id), "adopted": child.adopted}
            for child in place.children
        ],
        "children_left_out": place.left_out,
    }


ROUTES: list[tuple[str, type[Endpoint], str]] = [
    ("nodes/<path:ref>/relationships/", Relationships, "relationships"),
    ("nodes/<path:ref>/descendants/", Descendants, "descendants"),
]
