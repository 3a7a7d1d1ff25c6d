"""The `shape` helper, and strict fields: "false" is no boolean, and a misspelt name is an error."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from kb.api.paging import key_in
from kb.errors import Invalid
from kb.ledger.moments import changeset_at

Shape = type[serializers.Serializer[Any]]


class Body(serializers.Serializer[Any]):
    def to_internal_value(self, data: Any) -> Any:
        for name in data if isinstance(data, Mapping) else ():
            if name not in self.fields:
                message = _("This field does not belong here. Those that do: %(names)s.")
                raise Invalid(message % {"names": ", ".join(self.fields) or _("none")}, field=name)
        return super().to_internal_value(data)


def shape(title: str, /, *bases: Shape, **fields: Any) -> Shape:
    """A serializer class. As attributes, `source` and `label` would clash with DRF's own."""
    return type(title, bases or (serializers.Serializer,), fields)


class Unchecked(serializers.Field[Any, Any, Any, Any]):
    """Passes its content on untouched, for the domain to check."""

    def to_internal_value(self, data: Any) -> Any:
        return data


def described_as(schema: Any, **options: Any) -> Any:
    return extend_schema_field(schema)(type("Described", (Unchecked,), {}))(**options)


class Text(serializers.CharField):
    def to_internal_value(self, data: Any) -> str:
        if not isinstance(data, str):
            raise serializers.ValidationError(_("This must be text."))
        return super().to_internal_value(data)


class Flag(serializers.BooleanField):
    def to_internal_value(self, data: Any) -> bool:
        if not isinstance(data, bool):
            raise serializers.ValidationError(_("Give true or false."))
        return data


class Whole(serializers.IntegerField):
    def to_internal_value(self, data: Any) -> int:
        if type(data) is not int:
            raise serializers.ValidationError(_("Give a whole number."))
        return data


@extend_schema_field({"type": "string", "pattern": "^[A-Za-z0-9_-]{8}$"})
class CursorField(serializers.Field[Any, Any, Any, Any]):
    def to_internal_value(self, data: str) -> int:
        digits = data.replace("-", "A").replace("_", "A")
        if len(data) != 8 or not (digits.isascii() and digits.isalnum()):
            raise serializers.ValidationError(_("Use the address in `next` as it was given."))
        return key_in(data)


@extend_schema_field(str)
class Moment(serializers.Field[Any, Any, Any, Any]):
    def to_internal_value(self, data: str) -> int:
        try:
            return changeset_at(data)
        except Invalid as fault:
            raise serializers.ValidationError(str(fault)) from None
