"""The people of a document whom the site hides, as far as the sender of a file can see them."""

from collections import defaultdict
from collections.abc import Container, Iterator
from urllib.parse import unquote

from accounts.algebra import AudienceAlgebra
from accounts.audiences import audience_for
from accounts.models import EVERYONE
from kb.exchange.formats.gedcom import vocabulary as v
from kb.exchange.formats.gedcom.structures import Structure
from kb.exchange.reader_context import Reading
from kb.models import Node, NodeRevision
from kb.terms import Term

_NAMES = (v.LABEL, v.OTHER_NAME)
_BIRTH = v.VITAL["BIRT"].date


class HiddenPeople:
    """`xrefs` are those with fewer readers than the document, in the file or not.

    Some others still see the ones in `shared`, which has IRIs by xref.
    """

    def __init__(self, reading: Reading) -> None:
        self.shared: dict[str, str] = {}
        self._reading, self._xrefs = reading, dict[int, str]()
        nobody = audience_for("nobody").pk
        if reading.document and reading.document.read_id != nobody:
            for key, iri, read in _narrowed_people(reading, reading.document, nobody):
                xref = self._xrefs[key] = unquote(iri.removeprefix(reading.base).strip("@"))
                if read != nobody:
                    self.shared[xref] = iri
        self.xrefs = set(self._xrefs.values())

    def departed(self, in_file: Container[str]) -> list[Structure]:
        """A record with the names and the birth of each one whom the file no longer has."""
        if not (gone := [key for key, xref in self._xrefs.items() if xref not in in_file]):
            return []
        claims = self._reading.lens.history().filter(
            subject__among=gone, predicate__iri__in=(*_NAMES, _BIRTH)
        )
        lines = defaultdict(list)
        for key, predicate, text in claims.values_list("subject", "predicate__iri", "text"):
            birth = Structure("BIRT", children=[Structure("DATE", text)])
            lines[key].append(birth if predicate == _BIRTH else Structure("NAME", text))
        return [Structure("INDI", children=found) for found in lines.values()]


def _narrowed_people(
    reading: Reading, document: Node, nobody: int
) -> Iterator[tuple[int, str, int]]:
    usual, algebra = document.read_id or EVERYONE, AudienceAlgebra()
    # An audience that the document once had was not chosen for one person.
    earlier = set(NodeRevision.objects.filter(node=document).values_list("read", flat=True))
    typed = reading.lens.history().filter(
        arc__document=document,
        predicate=Term.TYPE,
        object__iri=v.PERSON,
        subject__read__isnull=False,
    )
    rows = typed.exclude(subject__read__in=(usual, EVERYONE)).values_list(
        "subject", "subject__iri", "subject__read", "subject__revision"
    )
    for key, iri, read, revision in rows:
        was_chosen = revision > 1 and read not in earlier
        is_hidden = read == nobody or (was_chosen and algebra.both(read, usual) != usual)
        if is_hidden and iri and iri.startswith(f"{reading.base}@"):
            yield key, iri, read
