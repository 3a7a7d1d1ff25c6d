"""Files whose originals say where they were made, as a claim's value or as its cited scan."""

from collections.abc import Iterator

from django.utils.translation import gettext_noop

from kb.lens.records.claims import uploads_by_id
from kb.lens.warnings.codes import Code
from kb.lens.warnings.picture import Finding, Picture
from kb.lens.warnings.statements import Said
from kb.models import FileDetails, NodeKind
from kb.values import Kind

_HOLDS_POSITION = gettext_noop(
    "The original of “%(name)s” holds the camera’s position. Whoever can see it can learn where it"
    " was made."
)


def camera_positions(picture: Picture) -> Iterator[Finding]:
    named = [(said, id) for said in picture.checked for id in _files_named(picture, said)]
    if not (uploads := uploads_by_id(id for _said, id in named)):
        return
    digests = {upload.digest for upload in uploads.values()}
    placed = FileDetails.objects.filter(digest__among=digests, holds_position=True)
    holding = set(placed.values_list("digest", flat=True))
    for said, id in named:
        if id in uploads and uploads[id].digest in holding:
            values = {"name": uploads[id].name}
            yield Finding(Code.CAMERA_POSITION, said, _HOLDS_POSITION, values=values)


def _files_named(picture: Picture, said: Said) -> Iterator[str]:
    if said.kind == Kind.FILE:
        yield said.text
    for key in (said.source, said.object):
        node = picture.named[key] if key else None
        if node and node.kind == NodeKind.DIGITISATION and node.content.get("file"):
            yield node.content["file"]
