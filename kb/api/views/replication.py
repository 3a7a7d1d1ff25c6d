"""The endpoints that other sites pull from: the feed, the inventory and files."""

from typing import Any

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.shapes import replication as shapes
from kb.exchange.replication.feed import PAGE_SIZE, feed_page, file_of, inventory_page
from kb.exchange.replication.peer_erasures import erased_among
from kb.lens import Lens
from kb.presentation.files import file_response


class _Replicated(Endpoint):
    @property
    def whole(self) -> Lens:
        """A copy follows the caller's rights, and not their beliefs."""
        return Lens(self.lens.reader)


class Feed(_Replicated):
    @operation("getFeed", shapes.FEED, query=shapes.FEED_WANTED)
    def get(self, request: Request) -> Json:
        """The nodes and versions that the caller can read, in the order of the log."""
        cursor, limit = self.query.get("cursor", ""), self.query.get("limit", PAGE_SIZE)
        return feed_page(self.whole, cursor, limit)


class Inventory(_Replicated):
    @operation("getInventory", shapes.INVENTORY, query=shapes.INVENTORY_WANTED)
    def get(self, request: Request) -> Json:
        """The ids of the nodes or arcs, up to a cursor, that the caller can still read."""
        through, after = self.query.get("through", ""), self.query.get("after")
        return inventory_page(self.whole, self.query["kind"], through, after)


class ErasedIds(_Replicated):
    @operation("getErased", shapes.ERASED, query=shapes.ERASED_WANTED)
    def get(self, request: Request) -> Json:
        """Which of these nodes and arcs, no longer in the inventory, were erased."""
        return {"erased": erased_among(self.whole, self.query.get("ids", "").split(","))}


class ReplicatedFile(_Replicated):
    @operation("getFeedFile", OpenApiTypes.BINARY, media_type="*/*")
    def get(self, request: Request, id: str) -> FileResponse:
        """The file of a version or a digitisation in the feed."""
        return file_response(file_of(self.whole, id))


ROUTES: list[tuple[str, Any, str]] = [
    ("replication/feed/", Feed, "replication-feed"),
    ("replication/inventory/", Inventory, "replication-inventory"),
    ("replication/erased/", ErasedIds, "replication-erased"),
    ("replication/files/<str:id>/", ReplicatedFile, "replication-file"),
]
