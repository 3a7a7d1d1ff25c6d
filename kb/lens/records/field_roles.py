"""Which of a site's fields say when and where, judged by their names.

So `schema:birthDate`, a column “yearOfBirth” and a field that a member called “Born” all count.
"""

import re
from dataclasses import dataclass, field
from enum import IntEnum

from kb.lens.lens import Lens
from kb.lens.records.names import Named, describe
from kb.lens.samples import Sql, fetch, predicates_where
from kb.values import fold
from kb.values.iris import readable_name


class Occasion(IntEnum):
    """What a date or a place is of. Those that best tell records apart come first."""

    BIRTH = 1
    START = 2
    ITSELF = 3
    DEATH = 4
    END = 5
    OTHER = 6


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_FILLERS = _words("of has the at in on was is by")
_OCCASIONS = {
    Occasion.BIRTH: _words("birth born birthdate birthplace dob"),
    Occasion.DEATH: _words("death died deathdate deathplace"),
    Occasion.START: _words("start begin beginning founding founded inception opened"),
    Occasion.END: _words("end dissolution dissolved closed demolished"),
}
_WHEN = _words("date year time birthdate deathdate dob")
_MADE = _words("created creation made built taken written published publication issued")
_WHERE = _words(
    "place location located city town village parish county country spatial findspot"
    " birthplace deathplace lies lived"
)
_WITHIN = ({"contained", "place"}, {"lies"}, {"located"}, {"broader"}, {"within"})
# These date the description, and not the thing that it describes.
_HOUSEKEEPING = _words("modified updated accessed retrieved submitted")


@dataclass
class FieldRoles:
    """Keys of fields. `events` lead to a record of an event, which has the date and the place."""

    dates: dict[int, Occasion] = field(default_factory=dict)
    places: dict[int, Occasion] = field(default_factory=dict)
    events: dict[int, Occasion] = field(default_factory=dict)
    within: set[int] = field(default_factory=set)
    parents: set[int] = field(default_factory=set)
    spouses: set[int] = field(default_factory=set)
    descriptions: set[int] = field(default_factory=set)
    housekeeping: set[int] = field(default_factory=set)


def field_roles(lens: Lens) -> FieldRoles:
    keys = [key for (key,) in fetch(Sql(predicates_where("1 = 1")))]
    roles = FieldRoles()
    for key, named in describe(lens.unsliced().but(plain_names=False), keys).items():
        if named.is_meta:
            roles.housekeeping.add(key)
        elif not named.restricted:
            for words in _names(named):
                _note(roles, key, words)
    return roles


def _names(named: Named) -> list[set[str]]:
    names = (readable_name(named.iri or ""), readable_name(named.name.replace("/", " ")))
    return [set(re.findall(r"\w+", fold(name))) - _FILLERS for name in names if name]


def _note(roles: FieldRoles, key: int, words: set[str]) -> None:
    occasion = next((each for each, marks in _OCCASIONS.items() if words & marks), None)
    rest = words - _OCCASIONS[occasion] if occasion else words
    if words & _HOUSEKEEPING:
        roles.housekeeping.add(key)
    elif words & _WHERE:
        if not words & {"contains", "kept", "item"}:
            roles.places.setdefault(key, occasion or Occasion.ITSELF)
    elif words and rest <= _WHEN | _MADE:
        roles.dates.setdefault(key, occasion or Occasion.ITSELF)
    if occasion and words in ({"birth"}, {"death"}):
        roles.events[key] = occasion
    for keys, names in (
        (roles.within, _WITHIN),
        (roles.parents, ({"parent"}, {"parents"}, {"father"}, {"mother"})),
        (roles.spouses, ({"spouse"}, {"married", "to"})),
        (roles.descriptions, ({"comment"}, {"description"}, {"definition"}, {"abstract"})),
    ):
        if words in names:
            keys.add(key)
    if words == {"event"} and key not in roles.events:
        roles.events[key] = Occasion.OTHER
