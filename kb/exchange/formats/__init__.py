"""Readers and writers of file formats. They know nothing of the database."""

from kb.values.translation import gettext as _


class FormatError(Exception):
    """A file that cannot be read, or data that a format cannot express."""

    def __init__(self, cause: str, *, file: str = "", line: int | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.file = file
        self.line = line

    def __str__(self) -> str:
        line = _("line %(line)s") % {"line": self.line} if self.line else ""
        place = ", ".join(filter(None, (self.file, line)))
        return f"{place}: {self.cause}" if place else self.cause
