"""The endpoint that says where records are, as GeoJSON."""

from collections.abc import Sequence

from rest_framework.request import Request
from rest_framework.serializers import BooleanField, CharField

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.present.plain import reference
from kb.api.shapes import queries
from kb.api.shapes.fields import described_as, shape
from kb.lens.records.names import Named, describe
from kb.lens.records.positions import Position, located, positions
from kb.lens.records.references import find_node
from kb.query.mapped_records import narrowed

_WHICH = shape(
    "WhichPositions",
    queries.SLICED,
    record=CharField(required=False, help_text="Only this record: an id or an IRI."),
    type=CharField(required=False, help_text="Only records of this type or its subtypes."),
    date_from=CharField(required=False, help_text="Only records with a date from this one on."),
    date_to=CharField(required=False, help_text="Only records with a date up to this one."),
    own=BooleanField(required=False, help_text="Only records with coordinates of their own."),
)
_COLLECTION = shape(
    "PositionCollection",
    type=described_as({"type": "string", "const": "FeatureCollection"}),
    features=shape(
        "PositionFeature",
        type=described_as({"type": "string", "const": "Feature"}),
        geometry=shape(
            "PositionGeometry",
            type=described_as({"type": "string", "const": "Point"}),
            coordinates=described_as(
                {"type": "array", "items": {"type": "number"}}, help_text="Longitude, latitude."
            ),
        )(),
        properties=shape(
            "PositionProperties",
            record=described_as({"type": "string", "format": "uuid"}),
            name=CharField(),
            how=CharField(allow_null=True, help_text="Such as `Born`. Null for its own position."),
            place=CharField(allow_null=True, help_text="The id of the place that it is tied to."),
            around=CharField(
                allow_null=True,
                help_text="The id of a larger place that stands in for one without coordinates.",
            ),
        )(),
    )(many=True),
    next=CharField(allow_null=True),
)


def _feature(record: Named, position: Position) -> Json:
    latitude, longitude = position.point
    return {
        "type": "Feature",
        "geometry": {"type": "Point", "coordinates": [longitude, latitude]},
        "properties": {
            "record": reference(record),
            "name": record.label,
            "how": position.how or None,
            "place": reference(position.place),
            "around": reference(position.around),
        },
    }


class Positions(Endpoint):
    @operation("listPositions", _COLLECTION, query=_WHICH)
    def get(self, request: Request) -> Json:
        """A GeoJSON feature for each position of each record. `limit` counts records."""
        lens, pager, own = self.lens, self.pager, self.query.get("own", False)
        if wanted := self.query.get("record"):
            keys = [find_node(lens, wanted).pk]
        else:
            keys = located(lens, own=own)
        keys = narrowed(lens, keys, self.query)

        def present(page: Sequence[int]) -> list[Json]:
            found = positions(lens, page)
            named = describe(lens, found)
            return [
                _feature(named[key], position)
                for key in page
                for position in found.get(key, ())
                if not (own and position.place)
            ]

        rest = sorted(key for key in keys if key > pager.after)
        page = pager.cut(rest[: pager.limit + 1], present, lambda key: key)
        return {"type": "FeatureCollection", "features": page["results"], "next": page["next"]}


ROUTES: list[tuple[str, type[Endpoint], str]] = [("positions/", Positions, "positions")]
