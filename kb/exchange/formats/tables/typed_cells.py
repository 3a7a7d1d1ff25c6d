"""Cells of a workbook that are known to be more than the text they show."""

from typing import Self


class ExactDate(str):
    """A date cell, in ISO form at the precision shown: `1923`, `1923-05` or `1850-06-15`."""

    __slots__ = ()


class Hyperlink(str):
    """The text that a cell shows, with the `address` that it leads to."""

    address: str

    def __new__(cls, text: str, address: str) -> Self:
        link = super().__new__(cls, text)
        link.address = address
        return link
