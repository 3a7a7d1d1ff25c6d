"""Reading a table's cells without a database."""

from kb.exchange.formats.tables.grid import Grid, read_grid
from kb.exchange.formats.tables.plan import TablePlan


class Read:
    """What a plan makes of a grid: `values` by column, as pairs of kind and text."""

    def __init__(self, grid, options, warnings):
        self.warnings, self.plan = warnings, TablePlan(grid, options, warnings)
        self.plan.keys()
        self.literals = {c.name: [v for _, v in self.plan.values(c)] for c in self.plan.columns}
        self.values = {
            name: [(value.kind, value.text) for value in values]
            for name, values in self.literals.items()
        }


def read_file(path, **options):
    warnings = []
    return Read(read_grid(path, options, warnings), options, warnings)


def read_column(heading, cells, *, between=",", **options):
    """Read one column beside a column of names. The result's `column` has its values."""
    numbers = list(range(2, len(cells) + 2))
    columns = {"name": [f"Row {number}" for number in numbers], heading: list(cells)}
    read = Read(Grid(columns, numbers, separator=between), options, [])
    read.column = read.values[heading]
    return read


def all_of(kind, texts):
    return [(kind, text) for text in texts]
