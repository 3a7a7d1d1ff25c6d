"""What a format's reader is given (`Reading`), and how its errors become refusals."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from kb.errors import Invalid
from kb.exchange.documents.privacy_wishes import PrivacyWishes
from kb.exchange.formats import FormatError
from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables.plan import TablePlan
from kb.lens import Lens
from kb.models import Node

# Called with the name of a stage, how much of it is done, and its size if that is known.
Progress = Callable[[str, int, int | None], None]


def no_progress(stage: str, done: int, total: int | None) -> None:
    """Ignore a report of progress. The default for callers that show none."""


@dataclass
class Reading:
    """One pass over one file.

    `path` may be a stored upload with no extension, so messages use `name`. `base` starts the IRIs
    of the document's own records and is the same at every put. `options` is remembered for the
    next put as the reader leaves it. `format` is the one chosen for the file, such as `tsv`.
    `document` is the node of the document that the file updates, if there is one.
    `is_repeat` says that the document has never been sent anything but this file.
    A reader asks a question by raising Invalid with `field` naming the option that answers it.
    A reader of people fills in `privacy` for the put, and `audiences` for the preview: under
    `public` and `private`, a `count` and some `people`, each with `name`, `dates` and `reason`.
    `doubtful_rows` leads from a table row's number to the terms of earlier records that it may be.
    `caution` is a warning that the sender should see before anything is stored.
    `files` is the put's `StagedFiles`, and `table` the plan of a table that is not at `path`.
    """

    path: Path
    name: str
    base: str
    options: dict[str, Any]
    lens: Lens
    warnings: list[str] = field(default_factory=list)
    on_progress: Progress = no_progress
    format: str | None = None
    document: Node | None = None
    privacy: PrivacyWishes | None = None
    audiences: dict[str, Any] = field(default_factory=dict)
    document_name: str = ""
    is_repeat: bool = False
    doubtful_rows: dict[int, list[str]] = field(default_factory=dict)
    caution: str = ""
    files: Any = None
    table: TablePlan | None = None


@contextmanager
def refusing(*, file: str = "", field: str | None = None) -> Iterator[None]:
    """Turn a `FormatError` raised in the block into an `Invalid` refusal.

    `file` is the file's name as the sender knows it. The refusal names `field`, or for an
    `OptionNeeded` the option to set.
    """
    try:
        yield
    except FormatError as error:
        error.file = file or error.file
        blamed = error.option if isinstance(error, OptionNeeded) else field
        raise Invalid(error, field=blamed) from error
