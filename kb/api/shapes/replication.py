"""The shapes for the feed and the inventory that other sites pull."""

from rest_framework.serializers import (
    BooleanField,
    CharField,
    ChoiceField,
    DictField,
    IntegerField,
    ListField,
    UUIDField,
)

from kb.api.shapes.fields import described_as, shape

FEED_WANTED = shape(
    "FeedWanted",
    cursor=CharField(required=False, help_text="From the page before. Left out: from the start."),
    limit=IntegerField(required=False, min_value=1, help_text="Nodes and versions; 1000 at most."),
)
FEED = shape(
    "Feed",
    format=IntegerField(),
    messages=shape(
        "FeedMessage",
        id=UUIDField(help_text="A long message goes on over several pages."),
        kind=described_as({"type": "string", "pattern": "^(claims|node)$"}),
        comment=CharField(allow_blank=True),
        nodes=ListField(child=DictField()),
        versions=ListField(child=DictField()),
    )(many=True),
    cursor=CharField(allow_blank=True),
    more=BooleanField(),
)
INVENTORY_WANTED = shape(
    "InventoryWanted",
    kind=ChoiceField(["nodes", "arcs"]),
    through=CharField(required=False, help_text="A cursor of the feed."),
    after=UUIDField(required=False, help_text="The greatest id of the page before."),
)
INVENTORY = shape(
    "Inventory",
    public=ListField(child=UUIDField()),
    restricted=ListField(child=UUIDField()),
    more=BooleanField(),
)
ERASED_WANTED = shape(
    "ErasedWanted", ids=CharField(required=False, help_text="Of nodes and arcs, between commas.")
)
ERASED = shape("ErasedIds", erased=ListField(child=UUIDField()))
