"""What a format objects to, as the site's own refusal."""

from collections.abc import Iterator
from contextlib import contextmanager

from kb.errors import Invalid
from kb.exchange.formats import FormatError
from kb.exchange.formats.questions import Question


@contextmanager
def refusing(*, file: str = "", field: str | None = None) -> Iterator[None]:
    """`file` is its name as the sender knows it. A question's field is the option to set."""
    try:
        yield
    except FormatError as error:
        error.file = file or error.file
        blamed = error.option if isinstance(error, Question) else field
        raise Invalid(error, field=blamed) from error
