"""The input that suits each kind of value."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from kb.lens.records.type_forms import FormField
from kb.values import Kind
from kb.values.coordinates import COORDINATES
from kb.web.editing.base_form import TextArea
from kb.web.editing.dates import date_input
from kb.web.editing.position_input import position_input

_LONG = 80


class _Input(TextArea):
    """It is never demanded, and not marked as optional either, since nearly all would be."""

    def validate(self, value: str) -> None:
        pass


def input_for(field: FormField, held: str, *, is_name: bool, **options: Any) -> forms.CharField:
    """`held` is what it shows. For a file this is a hidden input with the upload's id."""
    return _Input(widget=_widget(field, held, is_name=is_name), **options)


def file_input(**options: Any) -> forms.CharField:
    return _Input(widget=forms.FileInput, **options)


def _widget(field: FormField, held: str, *, is_name: bool) -> forms.Widget:
    if field.kind == Kind.FILE:
        return forms.HiddenInput()
    # Any other control would lose the line breaks, and so change a value that nobody touched.
    has_lines = "\n" in held or "\r" in held
    if has_lines or (field.kind == Kind.TEXT and not (is_name or field.choices)):
        return forms.Textarea({"rows": 4 if has_lines or len(held) > _LONG else 1, "dir": "auto"})
    if field.kind == Kind.BOOLEAN:
        return forms.Select(choices=[("", _("Not stated")), ("yes", _("Yes")), ("no", _("No"))])
    if field.choices:
        offered = dict.fromkeys(filter(None, [*field.choices, held]))
        return forms.Select(choices=[("", _("Not stated")), *((each, each) for each in offered)])
    if field.kind == Kind.DATE:
        return date_input()
    if field.kind == COORDINATES:
        return position_input()
    attributes: dict[str, dict[str, str]] = {
        Kind.NUMBER: {"class": "short"},
        Kind.URL: {"inputmode": "url"},
    }
    return forms.TextInput(attributes.get(field.kind, {"dir": "auto", "autocomplete": "off"}))
