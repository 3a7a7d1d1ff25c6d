"""The names typed in link cells. Each is looked up once, and asked about if it is unclear."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from kb.lens import Lens
from kb.lens.records.names import Named
from kb.web.editing.candidates import Candidate, candidates, offer_to_create
from kb.web.editing.typed_references import references_in, referred_to
from kb.web.entry.links import candidates_of_type
from kb.web.grid.cells import Cell

MAX_LINKED_NAMES = 100


@dataclass
class LinkedName:
    """One name, for all the cells that have it and want the same type of record.

    `choices` is empty if there was nothing to ask, as for an id or an address.
    """

    text: str
    kind: str
    link_type: Named | None
    cells: list[Cell] = field(default_factory=list)
    choices: list[Candidate] = field(default_factory=list)
    meant: Candidate | None = None

    @property
    def name(self) -> str:
        """Of its radio buttons. It follows the text, so retyping a cell drops the choice."""
        key = f"{self.kind} {self.link_type and self.link_type.id} {self.text}"
        return f"link-{hashlib.sha256(key.encode(errors='replace')).hexdigest()[:16]}"

    def settle(self, lens: Lens, choice: str) -> None:
        if references := references_in(self.text, self.kind):
            node = referred_to(lens, references)
            self.meant = Candidate(str(node.id), node.label, node=node) if node else None
            return
        found = self._candidates(lens)
        exact = [one for one in found if one.exact]
        if len(exact) == 1 and choice in ("", exact[0].id):
            self.meant = exact[0]
        else:
            self.choices = [*found, offer_to_create(self.text, self.kind)]
            self.meant = next((one for one in self.choices if one.id == choice), None)

    def _candidates(self, lens: Lens) -> list[Candidate]:
        if not (self.link_type and self.link_type.key):
            return candidates(lens, self.text, self.kind)
        found = candidates_of_type(lens, self.text, self.link_type.key)
        if any(one.exact for one in found):
            return found
        # A record of another type is offered but never assumed.
        others = (replace(one, exact=False) for one in candidates(lens, self.text, self.kind))
        return list({one.id: one for one in (*found, *others)}.values())


def linked_names(cells: Iterable[Cell]) -> list[LinkedName]:
    names: dict[str, LinkedName] = {}
    for cell in cells:
        column = cell.column
        kind = Candidate("", "", node=column.node).links_to
        one = LinkedName(cell.value, kind, column.field.link_type if column.field else None)
        names.setdefault(one.name, one).cells.append(cell)
    return list(names.values())
