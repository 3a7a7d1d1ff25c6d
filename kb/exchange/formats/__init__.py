"""Parsers and writers of file formats. They use neither Django nor the database.

Start with `rdf.py`, or with `tables/`, `gedcom/` or `polygenea/`. They share `file_chunks.py` and
`zips.py` for opening files, and `unicode_text.py` and `code_pages.py` for decoding text. All of
them report a bad file by raising `FormatError`.
"""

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
