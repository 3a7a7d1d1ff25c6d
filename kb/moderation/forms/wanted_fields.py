"""A field as an author asks for it, and the checks of it that need no database."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from kb.errors import Invalid, OverLimit, blame
from kb.lens.records.form_claims import (
    KINDS,
    MAX_CHOICES,
    MAX_FIELDS,
    MAX_HELP_LENGTH,
    MAX_WORDS_LENGTH,
    RECORD,
    one_line,
)
from kb.moderation.drafting.changes import plain_text
from kb.values import Kind


@dataclass(frozen=True)
class WantedField:
    """`predicate` and `link_type` are references, as in a change. The rest is as in `FormField`."""

    predicate: str
    label: str = ""
    kind: str = Kind.TEXT.value
    link_type: str | None = None
    many: bool = False
    expected: bool = False
    choices: Sequence[str] = ()
    help: str = ""
    section: str = ""


@contextmanager
def blame_field(place: int, part: str) -> Iterator[None]:
    with blame(f"fields.{place}.{part}"):
        yield


def clean_fields(fields: Sequence[WantedField]) -> list[WantedField]:
    """The fields with their words tidied. A refusal names its place, such as `fields.2.label`."""
    if len(fields) > MAX_FIELDS:
        raise too_many_fields()
    return [_cleaned(place, field) for place, field in enumerate(fields)]


def too_many_fields() -> OverLimit:
    message = _("A form can have at most %(limit)d fields.")
    return OverLimit(message % {"limit": MAX_FIELDS}, field="fields")


def _cleaned(place: int, field: WantedField) -> WantedField:
    def words(part: str, text: str, limit: int = MAX_WORDS_LENGTH) -> str:
        with blame_field(place, part):
            return plain_text(one_line(text), limit)

    choices = tuple(dict.fromkeys(filter(None, (words("choices", c) for c in field.choices))))
    with blame_field(place, "kind"):
        if field.kind not in KINDS:
            raise Invalid(_("The kind must be one of: %(kinds)s.") % {"kinds": ", ".join(KINDS)})
    with blame_field(place, "link_type"):
        if field.link_type and field.kind != RECORD:
            raise Invalid(_("Only a link to a record can ask for a type."))
    with blame_field(place, "choices"):
        if choices and field.kind != Kind.TEXT:
            raise Invalid(_("Only text can have choices."))
        if len(choices) > MAX_CHOICES:
            message = _("A field can have at most %(limit)d choices.")
            raise OverLimit(message % {"limit": MAX_CHOICES})
    return replace(
        field,
        label=words("label", field.label),
        help=words("help", field.help, MAX_HELP_LENGTH),
        section=words("section", field.section),
        link_type=field.link_type or None,
        choices=choices,
    )
