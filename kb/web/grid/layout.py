"""`GridLayout`: what a grid showed, which travels with its form in one hidden field."""

import json
from dataclasses import asdict, dataclass, field

from django.utils.translation import gettext as _

from kb.errors import Conflict

# Django takes 1,000 fields in a request. Beside the cells there are a tick for each row, a choice
# for each linked name, and about thirty others.
MAX_ROWS = 50
MAX_CELLS = 750
MAX_COLUMNS = 30


@dataclass
class GridLayout:
    """Records, fields and the type are given by reference. The name's column is not in `fields`.

    `shown` has a packed `Baseline` for each input, by its name. So a cell counts as changed only if
    its author changed it, whatever others have done since.
    """

    records: list[str]
    fields: list[str]
    type: str = ""
    added: list[str] = field(default_factory=list)
    following: str = ""
    shown: dict[str, str] = field(default_factory=dict)

    @classmethod
    def read(cls, text: str) -> "GridLayout":
        try:
            layout = cls(**json.loads(text))
        except (TypeError, ValueError, RecursionError):
            layout = None
        if layout is None or not layout._is_sound():
            raise Conflict(_("This form is out of date. Open the grid again."))
        return layout

    def _is_sound(self) -> bool:
        lists = (self.records, self.fields, self.added)
        if not (all(isinstance(each, list) for each in lists) and isinstance(self.shown, dict)):
            return False
        texts = (*self.records, *self.fields, *self.added, *self.shown.values())
        return (
            all(isinstance(t, str) and t.isprintable() for t in (*texts, self.type, self.following))
            and len(self.records) <= MAX_ROWS
            and len(self.fields) < self.most_columns
        )

    @property
    def most_columns(self) -> int:
        return min(MAX_COLUMNS, MAX_CELLS // max(len(self.records), 1))

    def __str__(self) -> str:
        return json.dumps(asdict(self), separators=(",", ":"))


def input_name(row: int, column: int) -> str:
    return f"cell-{row}-{column}"
