"""The names typed in link cells. Each is looked up once, and asked about if it is unclear."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from kb.lens import Lens
from kb.lens.records.author_aids import possible_owners, usual_owner
from kb.lens.records.names import Named
from kb.terms import Term
from kb.web.editing.candidates import NEW, Candidate, candidates, offer_to_create
from kb.web.editing.plan import EditPlan
from kb.web.grid.cells import Cell
from kb.web.grid.layout import mark

MAX_LINKED_NAMES = 100


@dataclass
class LinkedName:
    """One name, for all the cells that have it and want the same type of record.

    `choices` is empty if there was nothing to ask.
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
        return "link-" + mark(f"{self.kind} {self.link_type and self.link_type.id} {self.text}")

    def settle(self, lens: Lens, choice: str) -> None:
        found = candidates(lens, self.text, self.kind)
        exact = [one for one in found if one.exact]
        if len(exact) == 1 and choice in ("", exact[0].id):
            self.meant = exact[0]
        else:
            self.choices = [*found, offer_to_create(self.text, self.kind)]
            self.meant = next((one for one in self.choices if one.id == choice), None)

    def write(self, lens: Lens, plan: EditPlan, *, in_own_name: bool) -> str:
        """Return the reference to what is meant, adding it to `plan` if it is new."""
        assert self.meant
        if self.meant.id != NEW:
            return self.meant.id
        access = {}
        if self.kind != "record" or in_own_name:
            owners = possible_owners(lens)
            access["owner"] = str(usual_owner(owners) if self.kind == "record" else owners[0])
        record = plan.new_record(self.name, {"text": self.text}, self.kind, **access)
        if self.link_type and self.kind == "record":
            plan.add(record, Term.TYPE, object=self.link_type.id)
        return record


def linked_names(cells: Iterable[Cell]) -> list[LinkedName]:
    names: dict[str, LinkedName] = {}
    for cell in cells:
        column = cell.column
        kind = Candidate("", "", node=column.node).links_to
        one = LinkedName(cell.value, kind, column.field.link_type if column.field else None)
        names.setdefault(one.name, one).cells.append(cell)
    return list(names.values())
