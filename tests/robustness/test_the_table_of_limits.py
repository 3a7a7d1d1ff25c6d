import pkgutil
import re

from tests.support.site import ROOT

_ROW = re.compile(r"^\|[^|]+\| ([\d,]*\d)( [MG]B)?[^|]*\|[^|]+\| `([\w.]+)` \|$", re.MULTILINE)
_UNITS = {"": 1, " MB": 2**20, " GB": 2**30}


def test_each_figure_is_the_one_in_the_source():
    table = (ROOT / "docs/operators/limits.md").read_text()
    rows = _ROW.findall(table)
    assert len(rows) == table.count("` |\n") > 0
    stated = {name: int(figure.replace(",", "")) * _UNITS[unit] for figure, unit, name in rows}
    assert stated == {name: pkgutil.resolve_name(":".join(name.rsplit(".", 1))) for name in stated}
