"""A place in a text, for the styles that are read by hand."""

import json
import re
from collections.abc import Callable, Iterator
from typing import Any

from kb.exchange.formats import FormatError
from kb.exchange.formats.polygenea.model import too_deep

_SPACE = re.compile(r"\s*")


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(fields := dict(pairs)) < len(pairs):
        raise FormatError("It gives one field twice.")
    return fields


_JSON = json.JSONDecoder(object_pairs_hook=without_repeats, strict=False)


class Scanner:
    def __init__(self, text: str) -> None:
        self.text, self.at = text, 0
        self._line, self._counted = 1, 0

    @property
    def line(self) -> int:
        self._line += self.text.count("\n", self._counted, self.at)
        self._counted = self.at
        return self._line

    def peek(self) -> str:
        """The next character that is not a space, or nothing at the end."""
        self.match(_SPACE)
        return self.text[self.at : self.at + 1]

    def match(self, pattern: re.Pattern[str]) -> str:
        if found := pattern.match(self.text, self.at):
            self.at = found.end()
        return found[0] if found else ""

    def skip(self, mark: str) -> bool:
        found = self.peek() == mark
        self.at += found
        return found

    def expect(self, mark: str) -> None:
        if not self.skip(mark):
            raise self.unexpected(f"“{mark}”")

    def unexpected(self, wanted: str) -> FormatError:
        found = "the end of the file"
        if self.peek():
            found = f"“{self.text[self.at : self.at + 20].splitlines()[0]}”"
        return FormatError(f"Expected {wanted}, but found {found}.", line=self.line)

    def json(self) -> Any:
        try:
            value, self.at = _JSON.raw_decode(self.text, self.at)
        except json.JSONDecodeError as error:
            raise FormatError(f"This cannot be read: {error.msg}.", line=error.lineno) from None
        except ValueError:
            raise FormatError("A number here is too long.", line=self.line) from None
        except RecursionError:
            raise too_deep(self.line) from None
        except FormatError as error:
            raise FormatError(error.cause, line=self.line) from None
        return value

    def entries(self, read: Callable[[], Any]) -> Iterator[tuple[int, Any]]:
        """Each item with its line, from a list in brackets or from items one after another."""
        listed = self.skip("[")
        while self.peek() not in ("", "]"):
            yield self.line, read()
            self.skip(",")
        if listed:
            self.expect("]")
        if self.peek():
            raise self.unexpected("the end of the file")
