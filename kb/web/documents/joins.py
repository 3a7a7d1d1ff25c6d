"""Choosing which rows of a table are records that the site has already."""

import hashlib
import json
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from kb.errors import Invalid
from kb.exchange.documents import pending_imports as waiting
from kb.exchange.tables.importer import SAME
from kb.exchange.tables.row_identity import NEW_RECORD
from kb.lens import Lens
from kb.lens.records.outlines import outlines
from kb.models.exchange import PendingImport


@dataclass
class LookAlike:
    """A row and the records like it. `joined` is the id of the chosen one, or empty.

    The rest is empty for a row that the page does not list. `is_doubtful` says that it could
    not be told from an earlier record of its document.
    """

    row: int
    ids: list[str]
    joined: str
    name: str = ""
    facts: Sequence[dict[str, str]] = ()
    records: Sequence[dict[str, Any]] = ()
    is_doubtful: bool = False

    @property
    def field(self) -> str:
        """Named after the row's cells, so that a choice cannot pass to another sheet's row."""
        said = json.dumps([self.name, self.facts], sort_keys=True)
        return f"same_{self.row}_{hashlib.sha256(said.encode()).hexdigest()[:10]}"


class Joins:
    """The look-alikes of a stored preview, with their records as the sender sees them now."""

    def __init__(self, pending: PendingImport, lens: Lens) -> None:
        found = (pending.preview or {}).get("look_alikes", {})
        self.unchecked, self._options = found.get("unchecked", 0), waiting.options_of(pending)
        listed = {row["row"]: row for row in found.get("rows", [])}
        like = {number: [each["id"] for each in row["records"]] for number, row in listed.items()}
        like |= {row["row"]: row["ids"] for row in found.get("further", [])}
        nodes = lens.nodes().filter(uuid__among={UUID(id) for ids in like.values() for id in ids})
        keys = {str(uuid): key for uuid, key in nodes.values_list("uuid", "pk")} if like else {}
        joined = {name: id for name, id in self._options.items() if id != NEW_RECORD}
        doubtful = set(found.get("doubtful", []))
        self.rows = [
            LookAlike(
                number, seen, joined.get(f"{SAME}{number}", ""), is_doubtful=number in doubtful
            )
            for number, ids in like.items()
            if (seen := [id for id in ids if id in keys])
        ]
        self.listed = [row for row in self.rows if row.row in listed]
        records = outlines(lens, {keys[id] for row in self.listed for id in row.ids})
        for row in self.listed:
            row.name, row.facts = listed[row.row]["name"], listed[row.row]["facts"]
            row.records = [records[keys[id]] for id in row.ids if keys[id] in records]

    @property
    def joined(self) -> int:
        return sum(bool(row.joined) for row in self.rows)

    def choose(self, data: Mapping[str, Any]) -> dict[str, str]:
        """Take the page's choices, and return the options that they change."""
        for row in self.listed:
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
        # Once its namesake is joined, a row that is kept apart could get the record that is left.
        apart = NEW_RECORD if self.joined else ""
        for row in self.rows:
            chosen[f"{SAME}{row.row}"] = row.joined or (apart if row.is_doubtful else "")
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
