"""The endpoints for uploading a file and downloading a version's file."""

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.present.versions import present_upload
from kb.api.shapes import answers, requests
from kb.exchange.uploads import MAX_UPLOAD_BYTES, store_upload, upload_of_version
from kb.presentation.files import file_response

_ROOM_FOR_THE_FORM = 2**16


class Files(Endpoint):
    parser_classes = (MultiPartParser,)
    max_body_bytes = MAX_UPLOAD_BYTES + _ROOM_FOR_THE_FORM

    @operation("uploadFile", answers.FILE, body=requests.NEW_FILE, status=201)
    def post(self, request: Request) -> Json:
        """Upload a file, to name in a value as `{"file": ID}`."""
        file = self.body["file"]
        return present_upload(store_upload(by=self.user, name=file.name, chunks=file.chunks()))


class VersionFile(Endpoint):
    @operation("getFile", OpenApiTypes.BINARY, media_type="*/*")
    def get(self, request: Request, id: str) -> FileResponse:
        """The file that is this version's value."""
        return file_response(upload_of_version(self.lens, id))
