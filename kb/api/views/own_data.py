"""The endpoint from which members download what the site holds about them."""

import json
from collections.abc import Iterator
from tempfile import TemporaryFile

from django.core.serializers.json import DjangoJSONEncoder
from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import MAX_LIMIT, Json
from kb.api.present.versions import fetch, present_claims
from kb.lens import Lens
from kb.lens.own_data import own_account, own_lists, own_versions


class OwnData(Endpoint):
    members_only = True

    @operation("downloadOwnData", OpenApiTypes.OBJECT)
    def get(self, request: Request) -> FileResponse:
        """The caller's account and all that they wrote, as far as they may read it, in one file."""
        file = TemporaryFile()  # noqa: SIM115 - the response closes it
        file.writelines(piece.encode() for piece in _pieces(self.lens))
        file.seek(0)
        response = FileResponse(file, as_attachment=True, filename="my-data.json")
        response["Cache-Control"] = "private, no-store"
        return response


def _pieces(lens: Lens) -> Iterator[str]:
    """The file's text, a row at a time, since a member may have imported a great deal."""
    yield f'{{"account": {_dumped(own_account(lens))}'
    for name, rows in (own_lists(lens) | {"versions": _versions(lens)}).items():
        yield f',\n"{name}": ['
        yield from (f"{',' if place else ''}\n{_dumped(row)}" for place, row in enumerate(rows))
        yield "]"
    yield "}\n"


def _versions(lens: Lens) -> Iterator[Json]:
    last = 0
    while batch := fetch(lens, own_versions(lens).filter(pk__gt=last), MAX_LIMIT):
        yield from present_claims(lens, batch)
        last = batch[-1].key


def _dumped(row: object) -> str:
    return json.dumps(row, cls=DjangoJSONEncoder, ensure_ascii=False)
