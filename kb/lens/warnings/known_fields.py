"""The standard terms whose meaning the checks know, even on a site without forms."""

from collections.abc import Iterable

from kb.lens.records.family import term_keys

BORN, DIED = "schema:birthDate", "schema:deathDate"
PARENT, CHILD, ADOPTIVE = "schema:parent", "schema:children", "cb:adoptiveParent"
WITHIN, FUNCTIONAL = "schema:containedInPlace", "owl:FunctionalProperty"
PERSON, EVENT = "schema:Person", "cb:event"
STARTS_AND_ENDS = (
    (BORN, DIED),
    ("schema:startDate", "schema:endDate"),
    ("schema:foundingDate", "schema:dissolutionDate"),
)
DATES = tuple(name for pair in STARTS_AND_ENDS for name in pair)
OTHER_DATES = ("schema:dateCreated", "schema:datePublished")
PLACES = ("schema:birthPlace", "schema:deathPlace")
ONE_VALUE = (*DATES, *PLACES)
_ALL = (*ONE_VALUE, *OTHER_DATES, PARENT, CHILD, ADOPTIVE, WITHIN, FUNCTIONAL, PERSON, EVENT)


class KnownFields:
    """The keys that this site has for those terms. Files spell schema.org with http and https."""

    def __init__(self) -> None:
        spellings = {name.replace("schema:", "http://schema.org/"): name for name in _ALL}
        spellings |= {name: name for name in _ALL}
        self._names = {key: spellings[spelt] for spelt, key in term_keys(*spellings).items() if key}

    def name(self, key: int) -> str:
        return self._names.get(key, "")

    def keys(self, names: Iterable[str]) -> set[int]:
        wanted = set(names)
        return {key for key, name in self._names.items() if name in wanted}
