"""Refusals: the errors that pages, the API and commands show as a status, form error or exit."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from accounts.errors import AccountError, NameTaken
from kb.values import BadValue

if TYPE_CHECKING:
    from kb.models import Version


class Refusal(Exception):
    """A request that was turned down. `change` is the position of the change at fault, from 0."""

    status = 400
    code = "invalid"

    def __init__(self, message: object, *, field: str | None = None, change: int | None = None):
        super().__init__(str(message))
        self.field = field
        self.change = change


class Invalid(Refusal):
    """The input is wrong."""


class NotSignedIn(Refusal):
    status = 401
    code = "not_signed_in"


class NotAllowed(Refusal):
    """The person may see the thing, but may not do this to it."""

    status = 403
    code = "not_allowed"


class NotFound(Refusal):
    """The thing is absent or hidden. The reader must not be able to tell which."""

    status = 404
    code = "not_found"


class Conflict(Refusal):
    """The request clashes with what is stored now."""

    status = 409
    code = "conflict"


class Stale(Conflict):
    """The change names a version that is no longer its arc's latest."""

    code = "stale"

    def __init__(self, message: object, *, current: "Version | None", change: int | None = None):
        super().__init__(message, field="replaces", change=change)
        self.current = current


class OverLimit(Refusal):
    """The request passes one of the site's limits."""

    status = 413
    code = "over_limit"


class TooManyRequests(Refusal):
    status = 429
    code = "over_limit"


@contextmanager
def blame(field: str | None = None, *, change: int | None = None) -> Iterator[None]:
    """Add the field and change at fault to a refusal raised in the block, if it names none.

    It also turns an `AccountError` or a `BadValue` into a refusal.
    """
    try:
        yield
    except Refusal as refusal:
        refusal.field = refusal.field or field
        if refusal.change is None:
            refusal.change = change
        raise
    except NameTaken as error:
        raise Conflict(error, field=field or error.field, change=change) from error
    except AccountError as error:
        raise Invalid(error, field=field or error.field, change=change) from error
    except BadValue as error:
        raise Invalid(error, field=field, change=change) from error
