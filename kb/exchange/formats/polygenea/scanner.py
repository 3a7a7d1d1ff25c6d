"""A scanner over text that tracks the line, for parsing the JSON and constructor styles."""

import json
import re
from collections.abc import Callable, Iterator
from typing import Any

from kb.exchange.formats import FormatError
from kb.exchange.formats.polygenea.model import too_deep
from kb.values.translation import gettext as _

_SPACE = re.compile(r"\s*")


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(fields := dict(pairs)) < len(pairs):
        raise FormatError(_("It gives one field twice."))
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
            raise self.refusal(
                _("Expected “%(mark)s”, but found “%(found)s”."),
                _("Expected “%(mark)s”, but found the end of the file."),
                mark=mark,
            )

    def refusal(self, message: str, at_end: str, **details: str) -> FormatError:
        """An error that quotes what comes next as `found`, or says `at_end` if nothing does."""
        if not self.peek():
            return FormatError(at_end % details, line=self.line)
        return FormatError(message % {**details, "found": self._next_words()}, line=self.line)

    def unexpected(self, wanted: str) -> FormatError:
        """Like `refusal`, for a caller that has no whole sentence of its own."""
        return self.refusal(
            _("Expected %(wanted)s, but found “%(found)s”."),
            _("Expected %(wanted)s, but found the end of the file."),
            wanted=wanted,
        )

    def _next_words(self) -> str:
        return self.text[self.at : self.at + 20].splitlines()[0]

    def json(self) -> Any:
        try:
            value, self.at = _JSON.raw_decode(self.text, self.at)
        except json.JSONDecodeError as error:
            raise FormatError(
                _("This cannot be read: %(reason)s.") % {"reason": error.msg}, line=error.lineno
            ) from None
        except ValueError:
            raise FormatError(_("A number here is too long."), line=self.line) from None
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
            message = _("Expected the end of the file, but found “%(found)s”.")
            raise FormatError(message % {"found": self._next_words()}, line=self.line)
