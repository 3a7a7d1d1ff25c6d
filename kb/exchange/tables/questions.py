from collections.abc import Iterator
from contextlib import contextmanager

from kb.errors import Invalid
from kb.exchange.formats import FormatError
from kb.exchange.formats.questions import Question


@contextmanager
def asking(file: str) -> Iterator[None]:
    """Turn a reader's errors into refusals. That for a question names the option to set."""
    try:
        yield
    except FormatError as error:
        error.file = error.file or file
        option = error.option if isinstance(error, Question) else None
        raise Invalid(error, field=option) from error
