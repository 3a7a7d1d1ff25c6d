"""What each field of a record or a claim is called, wherever it is shown or asked for.

A name has to read well both above a form's input and beside a value. In a template, write
`{% field_name "read" %}`.
"""

from django.utils.translation import gettext_lazy as _

from kb.values import Quality

FIELD_NAMES = {
    "predicate": _("Field"),
    "owner": _("Owner"),
    "read": _("Who can see it"),
    "write": _("Who can propose changes"),
    "open_to_links": _("Open to links"),
    "source": _("Source"),
    "valid": _("When true"),
    "valid_from": _("True from"),
    "valid_to": _("True until"),
    "quality": _("Quality"),
    "price": _("Price"),
    "link_name": _("Link name"),
    "language": _("Language"),
    "kind_of_value": _("Kind of value"),
    "datatype": _("Datatype"),
}

QUALITY_NAMES = {Quality.LOW: _("low"), Quality.MEDIUM: _("medium"), Quality.HIGH: _("high")}


def field_name(field: str) -> str:
    """Return a field's name in the current language. At import, use `FIELD_NAMES[field]`."""
    return str(FIELD_NAMES[field])


def labelled(field: str, value: object) -> str:
    """A field and its value as plain text, such as "Quality: high"."""
    return _("%(field)s: %(value)s") % {"field": FIELD_NAMES[field], "value": value}
