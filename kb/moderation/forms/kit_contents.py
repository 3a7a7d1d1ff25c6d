"""What the starter kits bring. A type is the same in every kit that has it."""

from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext_lazy

from kb.lens.records.form_claims import RECORD
from kb.moderation.forms.wanted_fields import WantedField as Field
from kb.values.coordinates import COORDINATES

_PERSON, _PLACE, _ORGANISATION = "schema:Person", "schema:Place", "schema:Organization"
_BUILDING = "schema:LandmarksOrHistoricalBuildings"
_ROUGHLY = "As exactly as it is known, such as 21 April 1816, 1816 or about 1820."

# For terms whose own names are not what people say.
NAMES = {
    _BUILDING: "Building",
    _ORGANISATION: "Organisation",
    "dcterms:BibliographicResource": "Document",
    "dcterms:PhysicalResource": "Object",
    "schema:birthDate": "born",
    "schema:birthPlace": "place of birth",
    "schema:deathDate": "died",
    "schema:deathPlace": "place of death",
    "schema:homeLocation": "lived at",
    "schema:containedInPlace": "lies in",
    "schema:geo": "position",
    "schema:foundingDate": "founded",
    "schema:dissolutionDate": "closed",
    "schema:contentLocation": "place shown",
    "schema:itemLocation": "kept at",
    "dcterms:type": "kind",
    "dcterms:extent": "size",
}


@dataclass(frozen=True)
class KitType:
    """`statements` are links for the core rules to work from."""

    term: str
    fields: tuple[Field, ...]
    statements: tuple[tuple[str, str, str], ...] = ()

    @property
    def name(self) -> str:
        return NAMES.get(self.term) or self.term.partition(":")[2]


@dataclass(frozen=True)
class Kit:
    """`rule_sets` are built-in sets, which the kit makes advisory."""

    name: str
    title: Any
    purpose: Any
    types: tuple[KitType, ...]
    rule_sets: tuple[str, ...]


def _section(name: str, *fields: Field) -> tuple[Field, ...]:
    return tuple(replace(field, section=name) for field in fields)


def _date(predicate: str, label: str, **more: Any) -> Field:
    return Field(predicate, label, "date", **more)


def _link(predicate: str, label: str, to: str | None, **more: Any) -> Field:
    return Field(predicate, label, RECORD, to, **more)


_DESCRIPTION = Field("rdfs:comment", "Description")
_PICTURE = Field("schema:image", "Picture", "file", many=True)
_OTHER_NAMES = Field("schema:alternateName", "Other names", many=True)
_ADDRESS = Field("schema:address", "Address")
_LIES_IN = _link("schema:containedInPlace", "Lies in", _PLACE, help="The next larger place.")
_ON_THE_MAP = _section(
    "On the map",
    Field("schema:geo", "Position", COORDINATES),
)
_KEPT_AT = Field("schema:itemLocation", "Kept at", help="Such as an archive, a room or a box.")
_KEEPING = _section(
    "The original",
    Field("schema:identifier", "Reference number"),
    _KEPT_AT,
    Field("dcterms:rights", "Rights", help="Who holds the copyright, and what use they allow."),
)

PERSON = KitType(
    _PERSON,
    (
        *_section(
            "Life",
            _date("schema:birthDate", "Born", expected=True, help=_ROUGHLY),
            _link("schema:birthPlace", "Place of birth", _PLACE),
            _date("schema:deathDate", "Died"),
            _link("schema:deathPlace", "Place of death", _PLACE),
            Field("cb:occupation", "Occupation", many=True),  # As GEDCOM imports have it.
        ),
        *_section(
            "Family",
            _link("schema:parent", "Parents", _PERSON, many=True),
            _link("schema:spouse", "Spouse", _PERSON, many=True),
        ),
        *_section(
            "More",
            replace(_OTHER_NAMES, help="Such as a name before marriage, or a nickname."),
            Field("schema:gender", "Gender", choices=("female", "male", "other", "unknown")),
            _link("schema:homeLocation", "Lived at", _PLACE, many=True),
            _PICTURE,
            _DESCRIPTION,
        ),
    ),
    (
        ("schema:parent", "owl:inverseOf", "schema:children"),
        ("schema:spouse", "owl:inverseOf", "schema:spouse"),
    ),
)
PLACE = KitType(_PLACE, (_LIES_IN, _OTHER_NAMES, _DESCRIPTION, _PICTURE, *_ON_THE_MAP))
BUILDING = KitType(
    _BUILDING,
    (
        _ADDRESS,
        replace(_LIES_IN, expected=True, help="Its street, village or town."),
        _date("dcterms:created", "Built", help=_ROUGHLY),
        _link("dcterms:creator", "Architect or builder", None, many=True),
        _OTHER_NAMES,
        _DESCRIPTION,
        _PICTURE,
        *_ON_THE_MAP,
    ),
    ((_BUILDING, "rdfs:subClassOf", _PLACE),),
)
ORGANISATION = KitType(
    _ORGANISATION,
    (
        _date("schema:foundingDate", "Founded", help=_ROUGHLY),
        _link("schema:founder", "Founder", _PERSON, many=True),
        _date("schema:dissolutionDate", "Closed"),
        _link("schema:location", "Place", _PLACE, many=True),
        _OTHER_NAMES,
        Field("schema:url", "Website", "url"),
        _DESCRIPTION,
    ),
)
EVENT = KitType(
    "schema:Event",
    (
        _date("dcterms:date", "Date", expected=True, help=_ROUGHLY),
        _link("schema:location", "Place", _PLACE),
        _link("schema:attendee", "Who took part", _PERSON, many=True),
        _DESCRIPTION,
        _PICTURE,
    ),
)
PHOTOGRAPH = KitType(
    "schema:Photograph",
    (
        replace(_PICTURE, expected=True),
        _date("dcterms:created", "Taken", help=_ROUGHLY),
        _link("dcterms:creator", "Photographer", None),
        _link("schema:contentLocation", "Place shown", _PLACE),
        _link("schema:about", "People and things shown", None, many=True),
        _DESCRIPTION,
        *_KEEPING,
    ),
)
_DOCUMENT_KINDS = ("letter", "diary", "certificate", "register", "deed", "will", "map", "other")
DOCUMENT = KitType(
    "dcterms:BibliographicResource",
    (
        Field("dcterms:type", "Kind of document", choices=_DOCUMENT_KINDS),
        _date("dcterms:created", "Written", help=_ROUGHLY),
        _link("schema:author", "Author", None, many=True),
        _link("schema:about", "People and things mentioned", None, many=True),
        replace(_PICTURE, label="Scan"),
        Field("schema:text", "Transcription", help="The words as they stand, in their spelling."),
        _DESCRIPTION,
        *_KEEPING,
    ),
)
OBJECT = KitType(
    "dcterms:PhysicalResource",
    (
        Field("schema:identifier", "Accession number", expected=True),
        _DESCRIPTION,
        _PICTURE,
        *_section(
            "Making",
            _date("dcterms:created", "Made", help=_ROUGHLY),
            _link("dcterms:creator", "Maker", None, many=True),
            Field("schema:material", "Material", many=True),
            Field("dcterms:extent", "Size", help="With its units, such as 30 by 20 cm."),
        ),
        *_section(
            "In the collection",
            Field("dcterms:provenance", "Provenance", help="Who had it, and how it came here."),
            _KEPT_AT,
        ),
    ),
)

_KITS = (
    Kit(
        "local-history",
        gettext_lazy("Local history"),
        gettext_lazy("For the people, buildings and events of a village or town."),
        (PERSON, PLACE, BUILDING, ORGANISATION, EVENT, PHOTOGRAPH, DOCUMENT),
        ("places",),
    ),
    Kit(
        "family",
        gettext_lazy("Family"),
        gettext_lazy("For a family tree, with its photographs and papers."),
        (PERSON, PLACE, EVENT, PHOTOGRAPH, DOCUMENT),
        ("kinship",),
    ),
    Kit(
        "museum-collection",
        gettext_lazy("Museum collection"),
        gettext_lazy("For a catalogue of objects, and those who made and owned them."),
        (OBJECT, PHOTOGRAPH, DOCUMENT, PERSON, ORGANISATION, PLACE),
        ("places",),
    ),
)
KITS = {kit.name: kit for kit in _KITS}
