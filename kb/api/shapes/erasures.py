"""The shapes for erasures and their previews."""

from rest_framework.serializers import (
    BooleanField,
    CharField,
    ChoiceField,
    DateTimeField,
    DictField,
    IntegerField,
    ListField,
    UUIDField,
)

from kb.api.shapes.fields import shape
from kb.models.erasure import ErasureKind

NEW_ERASURE = shape(
    "NewErasure",
    arc=CharField(required=False, help_text="The id of a claim or a comment."),
    node=CharField(required=False, help_text="A record or a source."),
    document=CharField(required=False, help_text="A document's name."),
    reason=CharField(help_text="Kept for good, so it must not quote what is erased."),
    yes=BooleanField(default=False, help_text="The confirmation. Needed unless `dry_run` is set."),
    dry_run=BooleanField(default=False, help_text="Give the preview, and change nothing."),
)
_WHAT = shape(
    "Erased", kind=ChoiceField(ErasureKind.values), counts=DictField(child=IntegerField())
)
PREVIEW = shape("ErasurePreview", _WHAT, title=CharField(), warnings=ListField(child=CharField()))
ERASURE = shape(
    "Erasure",
    _WHAT,
    id=UUIDField(),
    by=CharField(allow_null=True, help_text="Null for the operator."),
    time=DateTimeField(),
    changeset=IntegerField(),
    reason=CharField(),
    finished=BooleanField(help_text="The disk has been cleared too."),
)
ERASURES = shape(
    "ErasurePage",
    results=ERASURE(many=True),
    next=CharField(allow_null=True, help_text="The address of the next page."),
)
