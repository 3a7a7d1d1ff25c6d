"""What is said about a file: claims whose subject is the claim that holds it."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import NamedTuple
from uuid import UUID

from kb.lens.languages import liked_languages
from kb.lens.lens import Lens
from kb.lens.records.family import term_keys
from kb.values import Kind

NOTE_TERMS = {
    "caption": "schema:caption",
    "credit": "schema:creditText",
    "rights": "dcterms:rights",
    "alt": "cb:alt-text",
}
# From a record to the claim that holds the picture, which another record may have.
LEAD = "cb:meta-lead-picture"


class FileNote(NamedTuple):
    """The text of a caption or the like, and the claim and version that give it."""

    text: str
    arc: UUID
    id: UUID


def notes_about(
    lens: Lens, arcs: Collection[UUID], terms: Mapping[str, int] | None = None
) -> dict[UUID, dict[str, FileNote]]:
    """By the id of a file's claim, its notes under the names in `NOTE_TERMS`.

    Of several, it is the newest in the language that the reader likes best.
    """
    terms = terms or term_keys(*NOTE_TERMS.values())
    names = {terms[term]: name for name, term in NOTE_TERMS.items() if terms[term]}
    notes: dict[UUID, dict[str, FileNote]] = defaultdict(dict)
    if not arcs or not names:
        return notes
    said = lens.arcs().filter(subject__uuid__among=arcs, predicate__in=names, kind=Kind.TEXT)
    columns = ("lang", "subject__uuid", "predicate", "text", "arc__uuid", "uuid")
    ranks = {tag: place for place, tag in enumerate(liked_languages(lens))}
    rows = said.order_by("-pk").values_list(*columns)
    for _lang, about, field, *note in sorted(rows, key=lambda row: ranks.get(row[0], len(ranks))):
        notes[about].setdefault(names[field], FileNote(*note))
    return notes
