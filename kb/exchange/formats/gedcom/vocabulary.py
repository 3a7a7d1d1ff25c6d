"""The terms that GEDCOM's tags become. Reading and writing share them."""

from typing import NamedTuple
from urllib.parse import quote

from kb.values.iris import expand

TYPE, LABEL = expand("rdf:type"), expand("rdfs:label")
PERSON, FAMILY, PLACE = expand("schema:Person"), expand("cb:Family"), expand("schema:Place")
PARENT, SPOUSE, CHILDREN = map(expand, ("schema:parent", "schema:spouse", "schema:children"))
OTHER_NAME, GENDER = expand("schema:alternateName"), expand("schema:gender")
GIVEN_NAME, SURNAME = expand("schema:givenName"), expand("schema:familyName")
EVENT, DESCRIPTION = expand("cb:event"), expand("schema:description")
NOTE, TEXT, DERIVED_FROM = expand("cb:note"), expand("schema:text"), expand("cb:derived-from")
MEDIA, FILE, CONTENT = expand("cb:media"), expand("cb:attachment"), expand("cb:content")
KEPT, KEPT_RECORD = expand("cb:meta-gedcom"), expand("cb:meta-gedcom-record")
VERSION = expand("cb:meta-gedcom-version")
# A value as the file spelt it, where its claim is spelt otherwise.
AS_WRITTEN = expand("cb:meta-gedcom-written")
# On a header: kept lines of this tree were also stated as claims, and give way to those.
INTERPRETED = expand("cb:meta-gedcom-interpreted")

PARTNER, UNRELATED_CHILD = expand("cb:partner"), expand("cb:unrelatedChild")
ADOPTIVE_PARENT, STEP_PARENT = expand("cb:adoptiveParent"), expand("cb:stepParent")
FOSTER_PARENT, GUARDIAN = expand("cb:fosterParent"), expand("cb:guardian")
DISPROVEN_PARENT = expand("cb:disprovenParent")
# Of these, only an adoptive parent is a `PARENT` as well.
OTHER_PARENTS = (ADOPTIVE_PARENT, STEP_PARENT, FOSTER_PARENT, GUARDIAN, DISPROVEN_PARENT)
KIN = (PARENT, SPOUSE, CHILDREN, PARTNER, *OTHER_PARENTS)
WITHIN = expand("schema:containedInPlace")
LATITUDE, LONGITUDE = expand("schema:latitude"), expand("schema:longitude")

MEMBERS = {"HUSB": expand("cb:husband"), "WIFE": expand("cb:wife"), "CHIL": expand("cb:child")}
SEXES = {"M": "male", "F": "female", "X": "other", "U": "unknown"}


def term_of(base: str, xref: str) -> str:
    """The IRI of a tree's record. `base` starts the IRIs of its document."""
    return f"{base}@{quote(xref, safe='')}@"


class Details(NamedTuple):
    """The predicates for an event's parts."""

    date: str
    place: str
    note: str


OF_EVENT = Details(expand("dcterms:date"), expand("schema:location"), NOTE)
# A person's first birth and death are claims on the person, where people look for them.
VITAL = {
    tag: Details(*map(expand, (f"schema:{name}Date", f"schema:{name}Place", f"cb:{name}Note")))
    for tag, name in (("BIRT", "birth"), ("DEAT", "death"))
}


def _named(table: str) -> dict[str, str]:
    return {entry.split()[0]: entry.split(maxsplit=1)[1] for entry in table.split(", ")}


ATTRIBUTES = _named(
    "CAST Caste, DSCR Physical description, EDUC Education, NATI Nationality, OCCU Occupation, "
    "PROP Possessions, RELI Religion, TITL Noble title, NCHI Number of children, "
    "NMR Number of marriages"
)
EVENTS = ATTRIBUTES | _named(
    "BIRT Birth, DEAT Death, CHR Christening, BAPM Baptism, BURI Burial, CREM Cremation, "
    "ADOP Adoption, BARM Bar mitzvah, BASM Bat mitzvah, BLES Blessing, CHRA Adult christening, "
    "CONF Confirmation, FCOM First communion, ORDN Ordination, NATU Naturalisation, "
    "EMIG Emigration, IMMI Immigration, CENS Census, PROB Probate, WILL Will, GRAD Graduation, "
    "RETI Retirement, RESI Residence, EVEN Event, FACT Fact, MARR Marriage, DIV Divorce, "
    "DIVF Divorce filing, ENGA Engagement, ANUL Annulment, MARB Marriage banns, "
    "MARC Marriage contract, MARL Marriage licence, MARS Marriage settlement"
)
EVENT_TYPES = {tag: expand("cb:" + name.replace(" ", "_")) for tag, name in EVENTS.items()}
ATTRIBUTE_PREDICATES = {
    tag: expand("cb:" + name.lower().replace(" ", "_")) for tag, name in ATTRIBUTES.items()
}

RECORD_TYPES = {
    "INDI": PERSON,
    "FAM": FAMILY,
    "SOUR": expand("schema:CreativeWork"),
    "REPO": expand("schema:ArchiveOrganization"),
    "OBJE": expand("schema:MediaObject"),
    "NOTE": expand("cb:Note"),
    "SUBM": expand("cb:Submitter"),
}
# Lines that are one claim each, if nothing is nested under them.
FIELDS = {
    "INDI": ATTRIBUTE_PREDICATES,
    "FAM": ATTRIBUTE_PREDICATES,
    "SOUR": {
        "TITL": LABEL,
        "ABBR": OTHER_NAME,
        "AUTH": expand("dcterms:creator"),
        "PUBL": expand("dcterms:publisher"),
        "TEXT": TEXT,
    },
    "REPO": {"NAME": LABEL, "ADDR": expand("schema:address")},
    "SUBM": {"NAME": LABEL, "ADDR": expand("schema:address")},
}
LINKS = {"OBJE": MEDIA, "REPO": expand("schema:holdingArchive")}
