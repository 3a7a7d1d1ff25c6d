"""The options that apply to one column: its own, or else the table's."""

from collections.abc import Mapping

from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables.delimited import SEPARATORS
from kb.exchange.formats.tables.grid import Grid
from kb.values.translation import gettext as _

_SEPARATORS = {**SEPARATORS, "space": " ", "newline": "\n", "\\n": "\n"}


class ColumnOptions:
    def __init__(self, grid: Grid, options: Mapping[str, str]) -> None:
        self._grid, self._options = grid, options

    def own(self, option: str, name: str) -> str:
        """A column's own option. Columns that repeat a heading follow the first of them."""
        given = self._options.get(f"{option}.{name}")
        return given or self._options.get(f"{option}.{self._grid.heading(name)}", "")

    def choice(self, option: str, allowed: tuple[str, str], name: str = "") -> str:
        own = self.own(option, name)
        if (value := (own or self._options.get(option, "")).lower()) and value not in allowed:
            option = f"{option}.{name}" if own else option
            raise OptionNeeded(
                _("“%(name)s” is either %(first)s or %(second)s.")
                % {"name": option, "first": allowed[0], "second": allowed[1]},
                option=option,
            )
        return value

    def separator(self, name: str) -> str:
        given = self.own("split", name)
        return _SEPARATORS.get(given, given)

    def empty_markers(self, name: str) -> set[str]:
        """What the sender writes for “no value”, listed with commas, or with bars."""
        listed = self.own("empty", name) or self._options.get("empty", "")
        return {marker.strip() for marker in listed.split("|" if "|" in listed else ",")}
