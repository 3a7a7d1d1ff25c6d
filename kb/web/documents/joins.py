"""Choosing which rows of a table are records that the site has already."""

import hashlib
import json
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.exchange.documents import pending_imports as waiting
from kb.exchange.tables.importer import SAME
from kb.lens import Lens
from kb.lens.records.outlines import outlines
from kb.models.exchange import PendingImport


@dataclass
class LookAlike:
    """A row and the records like it. `joined` is the id of the chosen one, or empty."""

    row: int
    name: str
    facts: list[dict[str, str]]
    records: list[dict[str, Any]]
    joined: str

    @property
    def field(self) -> str:
        """Named after the row's cells, so that a choice cannot pass to another sheet's row."""
        said = json.dumps([self.name, self.facts], sort_keys=True)
        return f"same_{self.row}_{hashlib.sha256(said.encode()).hexdigest()[:10]}"

    @property
    def ids(self) -> list[str]:
        return [record["id"] for record in self.records]


class Joins:
    """The look-alikes of a stored preview, with their records as the sender sees them now."""

    def __init__(self, pending: PendingImport, lens: Lens) -> None:
        found = (pending.preview or {}).get("look_alikes", {})
        self.count, self.unchecked = found.get("count", 0), found.get("unchecked", 0)
        self._options, listed = waiting.options_of(pending), found.get("rows", [])
        ids = {record["id"] for row in listed for record in row["records"]}
        keys = lens.nodes().filter(uuid__among=[*map(UUID, ids)]).values_list("pk", flat=True)
        seen = {record["id"]: record for record in outlines(lens, keys).values()} if ids else {}
        self.rows: list[LookAlike] = []
        for row in listed:
            if records := [seen[each["id"]] for each in row["records"] if each["id"] in seen]:
                joined = self._options.get(f"{SAME}{row['row']}", "")
                self.rows.append(LookAlike(row["row"], row["name"], row["facts"], records, joined))

    @property
    def joined(self) -> int:
        return sum(bool(row.joined) for row in self.rows)

    def choose(self, data: Mapping[str, Any]) -> dict[str, str]:
        """Take the page's choices, and return the options that they change."""
        for row in self.rows:
            if (given := data.get(row.field)) in ("", *row.ids):
                row.joined = given
        if data.get("join") == "none":
            for row in self.rows:
                row.joined = ""
        elif data.get("join") == "all":
            self._join_clear_pairs()
        self._check_each_is_joined_once()
        # A join that the page no longer shows must not take effect unseen.
        chosen = {name: "" for name in self._options if name.startswith(SAME)}
        chosen |= {f"{SAME}{row.row}": row.joined for row in self.rows}
        return {name: id for name, id in chosen.items() if id != self._options.get(name, "")}

    def _join_clear_pairs(self) -> None:
        """Where a row is like several records, or a record like several rows, a person decides."""
        rows_like = Counter(id for row in self.rows for id in row.ids)
        for row in self.rows:
            if len(row.ids) == 1 and rows_like[row.ids[0]] == 1:
                row.joined = row.ids[0]

    def _check_each_is_joined_once(self) -> None:
        rows: dict[str, int] = {}
        for row in self.rows:
            if row.joined and rows.setdefault(row.joined, row.row) != row.row:
                message = _("Rows %(first)d and %(second)d cannot both be the same record.")
                raise Invalid(message % {"first": rows[row.joined], "second": row.row})
