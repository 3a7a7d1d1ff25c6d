"""A record's pictures and other files as one reader may see them, with what is said about each."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple
from uuid import UUID

from django.db.models import QuerySet

from accounts.models import EVERYONE, Audience
from kb.lens.lens import Lens
from kb.lens.records.claims import uploads_by_id
from kb.lens.records.family import term_keys
from kb.lens.records.file_holders import LINK_TERMS, PHOTOGRAPH, FileHolders, HolderTie
from kb.lens.records.file_notes import LEAD, NOTE_TERMS, notes_about
from kb.lens.records.names import RESTRICTED, Named, describe
from kb.models import FileDetails, FileKind, Upload, Version
from kb.terms import Term
from kb.values import Kind

IMAGE = "schema:image"
MAX_PHOTOGRAPHS = 2_000
_SEARCHED_FOR_LEAD = 10
_SURELY_PICTURES = ("image/gif", "image/jpeg", "image/png", "image/webp")
_CREATOR = "dcterms:creator"
_AUDIENCE = ("id", "uuid", "formula", "digest", "name")
_TERMS = (*LINK_TERMS, *NOTE_TERMS.values(), LEAD, _CREATOR)


@dataclass(frozen=True, slots=True)
class RecordFile:
    """One file. `id` is that of the version that names it, and `record` is the one that holds it.

    `kind` is a `FileKind`. `width` and `height` are upright, and 0 if they are not known.
    `is_chosen` says that someone chose it to lead the record that it was found from.
    `private_to` is its claim's audience, unless that is everyone.
    """

    id: UUID
    name: str
    kind: str
    width: int = 0
    height: int = 0
    caption: str = ""
    credit: str = ""
    rights: str = ""
    alt: str = ""
    record: Named = RESTRICTED
    arc: UUID | None = None
    pages: int = 0
    size: int = 0
    holds_position: bool = False
    tie: HolderTie = HolderTie.OWN
    is_chosen: bool = False
    private_to: Audience | None = field(default=None, repr=False)
    holder: int = field(default=0, repr=False)
    titled_by: int = field(default=0, repr=False)
    digest: str = field(default="", repr=False)

    @property
    def is_picture(self) -> bool:
        return self.kind == FileKind.PICTURE

    @property
    def has_preview(self) -> bool:
        """Whether the site makes sized copies of it."""
        return self.kind in (FileKind.PICTURE, FileKind.PDF)

    @property
    def title(self) -> str:
        return self.caption or self.name


class LeadChoice(NamedTuple):
    """The claim and version that choose a record's lead picture, and the claim that they choose."""

    arc: UUID
    id: UUID
    picture: UUID


def lead_pictures(lens: Lens, keys: Iterable[int]) -> dict[int, RecordFile]:
    """The lead picture of each of these records that has one: the chosen one, or else the first."""
    found = _gather(lens, set(keys), photographs=_SEARCHED_FOR_LEAD)
    leads = {key: lead for key, files in found.items() if (lead := lead_among(files))}
    return dict(zip(leads, with_words(lens, list(leads.values())), strict=True))


def files_of(lens: Lens, key: int) -> list[RecordFile]:
    """All that the record shows, each file once, the lead picture first.

    They have no words yet: pass those that a page shows to `with_words`.
    """
    files = _gather(lens, {key}, photographs=MAX_PHOTOGRAPHS).get(key, [])
    lead = lead_among(files)
    return sorted(files, key=lambda file: file is not lead)


def lead_among(files: Sequence[RecordFile]) -> RecordFile | None:
    pictures = [file for file in files if file.is_picture]
    return next((file for file in pictures if file.is_chosen), pictures[0] if pictures else None)


def files_in(versions: QuerySet[Version]) -> list[RecordFile]:
    """The files that these versions name, oldest claim first. They must come from a lens."""
    named = versions.filter(kind=Kind.FILE).order_by("arc", "pk")
    of_audience = (f"read__{name}" for name in _AUDIENCE)
    rows = list(named.values_list("text", "uuid", "arc__uuid", "subject", *of_audience))
    uploads = uploads_by_id(row[0] for row in rows)
    private = {
        read[0]: Audience(**dict(zip(_AUDIENCE, read, strict=True)))
        for read in {row[4:] for row in rows}
        if read[0] != EVERYONE
    }
    shapes = _shapes(uploads.values())
    return [
        replace(
            shapes[uploads[upload].uuid],
            id=id,
            arc=arc,
            holder=holder,
            private_to=private.get(read),
        )
        for upload, id, arc, holder, read, *_rest in rows
        if upload in uploads
    ]


def _shapes(uploads: Collection[Upload]) -> dict[UUID, RecordFile]:
    examined = FileDetails.objects.filter(digest__among={upload.digest for upload in uploads})
    known = {details.digest: details for details in examined} if uploads else {}
    shapes = {}
    for upload in uploads:
        # After an upgrade, a worker may have yet to examine it.
        guess = FileKind.PICTURE if upload.media_type in _SURELY_PICTURES else FileKind.OTHER
        details = known.get(upload.digest) or FileDetails(kind=guess)
        shapes[upload.uuid] = RecordFile(
            id=upload.uuid,
            name=upload.name,
            kind=str(details.kind),
            width=details.width or 0,
            height=details.height or 0,
            pages=details.pages,
            size=upload.size,
            holds_position=details.holds_position,
            digest=upload.digest,
        )
    return shapes


def lead_choices(
    lens: Lens, keys: Collection[int], terms: Mapping[str, int] | None = None
) -> dict[int, LeadChoice]:
    """The newest choice of a lead picture that the reader sees on each of these records."""
    if not (term := (terms or term_keys(LEAD))[LEAD]):
        return {}
    said = lens.arcs().filter(subject__among=keys, predicate=term, object__isnull=False)
    rows = said.order_by("pk").values_list("subject", "arc__uuid", "uuid", "object__uuid")
    return {key: LeadChoice(*choice) for key, *choice in rows}


def _gather(lens: Lens, keys: set[int], *, photographs: int) -> dict[int, list[RecordFile]]:
    if not keys or not Upload.objects.exists():
        return {}
    terms = term_keys(*_TERMS)
    holders = FileHolders(lens, keys, terms, photographs=photographs)
    chosen = {key: choice.picture for key, choice in lead_choices(lens, keys, terms).items()}
    if chosen:
        claims = lens.arcs().filter(arc__uuid__among=chosen.values())
        holders.admit(set(claims.values_list("subject", flat=True)))
    ties = {key: holders.of(key) for key in keys}
    held = defaultdict(list)
    for file in files_in(lens.arcs().filter(subject__among=set().union(*ties.values()))):
        held[file.holder].append(replace(file, titled_by=holders.titled_by.get(file.holder, 0)))
    found = {}
    for key in keys:
        once: dict[str, RecordFile] = {}
        for holder, tie in ties[key].items():
            for file in held.get(holder, ()):
                if file.arc == chosen.get(key):
                    once[file.digest] = replace(file, tie=tie, is_chosen=True)
                elif file.digest not in once:
                    once[file.digest] = file if tie is HolderTie.OWN else replace(file, tie=tie)
        if once:
            found[key] = list(once.values())
    return found


def with_words(lens: Lens, files: Sequence[RecordFile]) -> list[RecordFile]:
    """The same files with their records, captions, credits, rights and alt texts.

    A Photograph record's own name, creator and rights stand in for those that its file lacks.
    """
    if not files:
        return []
    terms = term_keys(*_TERMS)
    notes = notes_about(lens, [file.arc for file in files if file.arc], terms)
    holders = {file.holder for file in files}
    photographs = _photographs_among(lens, holders, terms)
    makers = [end for said in photographs.values() for part in said.values() for end, _text in part]
    named = describe(lens, [*holders, *makers, *(file.titled_by or None for file in files)])
    worded = []
    for file in files:
        words = {}
        if (said := photographs.get(file.holder)) is not None:
            for name, term in (("credit", _CREATOR), ("rights", NOTE_TERMS["rights"])):
                parts = (named[end].label if end in named else text for end, text in said[term])
                words[name] = ", ".join(dict.fromkeys(filter(None, parts)))
            if file.tie is HolderTie.PHOTOGRAPHED:
                words["caption"] = named[file.holder].name
        elif file.titled_by:
            words["caption"] = named[file.titled_by].name
        own = notes.get(file.arc, {}) if file.arc else {}
        words |= {name: note.text for name, note in own.items()}
        worded.append(replace(file, record=named[file.holder], **words))  # type: ignore[arg-type]
    return worded


def _photographs_among(
    lens: Lens, keys: set[int], terms: Mapping[str, int]
) -> dict[int, dict[str, list[tuple[int | None, str]]]]:
    """For each Photograph record, the object and text of its claims of creator and rights."""
    if not terms[PHOTOGRAPH]:
        return {}
    names = {terms[name]: name for name in (_CREATOR, NOTE_TERMS["rights"])}
    said = lens.arcs().filter(subject__among=keys, predicate__in=[Term.TYPE, *names])
    rows = list(said.order_by("pk").values_list("subject", "predicate", "object", "text"))
    found: dict[int, dict[str, list[tuple[int | None, str]]]] = {
        key: defaultdict(list)
        for key, predicate, end, _text in rows
        if predicate == Term.TYPE and end == terms[PHOTOGRAPH]
    }
    for key, predicate, end, text in rows:
        if key in found and predicate in names:
            found[key][names[predicate]].append((end, text))
    return found
