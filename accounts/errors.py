"""Refusals whose message can be shown to the person who asked."""


class AccountError(Exception):
    """A refused request. `field` names the input at fault, if that is known."""

    def __init__(self, message: str, *, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


class UnknownName(AccountError):
    """No user, group or named audience goes by this name."""


class NameTaken(AccountError):
    """The name is in use, perhaps in another case."""


class BadFormula(AccountError):
    """An audience formula is malformed, circular or over a limit."""


class GroupCycle(AccountError):
    """A group would come to contain itself."""
