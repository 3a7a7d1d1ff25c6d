"""The records and claims that a GEDCOM export is made from, as plain Python objects."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple
from urllib.parse import unquote

from kb.values import Literal

_FROM_GEDCOM = re.compile(r"(.*#)@([^@/]+)@")


class ClaimEnd(NamedTuple):
    """A claim's target and source. `as_imported` means it is still as a document stated it."""

    target: "TreeRecord | Literal"
    source: "TreeRecord | None" = None
    as_imported: bool = False


@dataclass(eq=False)
class TreeRecord:
    iri: str = ""
    name: str = ""
    citation: dict[str, str] = field(default_factory=dict)
    claims: dict[str, list[ClaimEnd]] = field(default_factory=dict)
    # Its id on the site, where the file should have that to know it again.
    id: str = ""

    def said(self, predicate: str) -> list[ClaimEnd]:
        return self.claims.get(predicate, [])

    def texts(self, predicate: str) -> list[str]:
        return list(dict.fromkeys(filter(None, (words(s.target) for s in self.said(predicate)))))

    def things(self, predicate: str) -> list["TreeRecord"]:
        targets = (said.target for said in self.said(predicate))
        return list(dict.fromkeys(each for each in targets if isinstance(each, TreeRecord)))

    @property
    def base(self) -> str:
        """What its IRI shares with the other records of its document."""
        return "".join(self.iri.partition("#")[:2])

    @property
    def xref(self) -> str:
        """Its name in the GEDCOM file that it came from, if any."""
        return unquote(found[2]) if (found := _FROM_GEDCOM.fullmatch(self.iri)) else ""


def words(target: TreeRecord | Literal) -> str:
    return target.name if isinstance(target, TreeRecord) else target.text
