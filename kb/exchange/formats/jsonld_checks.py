"""Checks JSON-LD before the RDF parser gets it.

Deep nesting stalls that parser and long chains of terms crash it. JSON-LD also silently drops
whatever it cannot map to an IRI, so this warns of that.
"""

import json
import re
from collections.abc import Iterator
from typing import Any

from kb.exchange.formats import FormatError
from kb.values.errors import quoted
from kb.values.translation import gettext as _
from kb.values.translation import ngettext

MAX_BYTES = 128 * 1024**2
MAX_DEPTH = 100
_NAMES_SHOWN = 5

_NOT_IN_IRIS = re.compile(r'[\s<>"{}|\\^`]')
_STRING_OR_BRACKET = re.compile(rb'"(?:[^"\\]|\\.)*+"?|[][{}]', re.S)


def checked_json(chunks: Iterator[bytes], notes: list[str]) -> Iterator[bytes]:
    """Yield the content once all of it is checked. Notes say what JSON-LD will leave out."""
    content = bytearray()
    for chunk in chunks:
        content += chunk
        if len(content) > MAX_BYTES:
            raise FormatError(
                _(
                    "JSON-LD is read whole, so it may be at most %(limit)s MiB. N-Triples and "
                    "Turtle can be larger."
                )
                % {"limit": MAX_BYTES >> 20}
            )
    text = bytes(content)
    del content
    notes.extend(_Survey(text).notes())
    yield text


class _Survey:
    def __init__(self, text: bytes) -> None:
        self._text = text
        self._keys: set[str] = set()
        self._terms: set[str] = set()
        self._opaque = {"@value", "@context"}  # the keys below these are not properties
        self._bad_ids: set[str] = set()
        try:
            self._visit(json.loads(text.decode(), parse_int=str, parse_float=str), 1)
        except json.JSONDecodeError as error:
            cause = _("This is not valid JSON: %(reason)s (column %(column)s).") % {
                "reason": error.msg,
                "column": error.colno,
            }
            raise FormatError(cause, line=error.lineno) from None
        except RecursionError:
            raise self._too_deep() from None

    def notes(self) -> Iterator[str]:
        undefined = {key for key in self._keys - self._terms if ":" not in key and key[:1] != "@"}
        if undefined and "@vocab" not in self._terms:
            yield _("Keys that no @context defines were left out: %(keys)s.") % {
                "keys": _listed(undefined)
            }
        if self._bad_ids:
            yield _("Statements whose @id is not an IRI were left out: %(ids)s.") % {
                "ids": _listed(self._bad_ids)
            }

    def _visit(self, item: Any, depth: int, *, has_properties: bool = True) -> None:
        if depth > MAX_DEPTH:
            raise self._too_deep()
        if isinstance(item, list):
            for child in item:
                self._visit(child, depth + 1, has_properties=has_properties)
        elif isinstance(item, dict):
            if "@context" in item:
                self._visit_context(item["@context"])
            if has_properties:
                self._keys.update(item)
            for key, child in item.items():
                if isinstance(child, str):
                    if key == "@id" and _NOT_IN_IRIS.search(child):
                        self._bad_ids.add(child)
                else:
                    inside = has_properties and key not in self._opaque
                    self._visit(child, depth + 1, has_properties=inside)

    def _visit_context(self, context: Any) -> None:
        if isinstance(context, str):
            raise FormatError(
                _(
                    "The context %(context)s is remote, and remote contexts are never fetched. "
                    'Put its content in the file, as in "@context": {"@vocab": '
                    '"https://schema.org/"}.'
                )
                % {"context": quoted(context)},
                line=self._line_of(context),
            )
        if isinstance(context, list):
            for part in context:
                self._visit_context(part)
        elif isinstance(context, dict):
            self._visit_context(context.get("@import"))
            self._check_chains(context)
            self._terms.update(context)
            for term, meaning in context.items():
                if isinstance(meaning, dict) and _has_free_keys(meaning):
                    self._opaque.add(term)

    def _check_chains(self, context: dict[str, Any]) -> None:
        waiting = {term: _terms_used(term, meaning) for term, meaning in context.items()}
        for _depth in range(MAX_DEPTH):
            terms = set(waiting)
            waiting = {term: used for term, used in waiting.items() if not terms.isdisjoint(used)}
            if not waiting:
                return
        term = next(iter(waiting))
        raise FormatError(
            _("The term %(term)s is defined in a circle, or through over %(limit)s others.")
            % {"term": quoted(term), "limit": MAX_DEPTH},
            line=self._line_of(term),
        )

    def _line_of(self, string: str) -> int | None:
        at = self._text.find(f'"{string}"'.encode(errors="replace"))
        return self._text.count(b"\n", 0, at) + 1 if at >= 0 else None

    def _too_deep(self) -> FormatError:
        depth, line = 0, None
        for token in _STRING_OR_BRACKET.finditer(self._text):
            depth += (token[0] in b"[{") - (token[0] in b"]}")
            if depth >= MAX_DEPTH:
                line = self._text.count(b"\n", 0, token.start()) + 1
                break
        return FormatError(
            _("The JSON is nested more than %(limit)s deep.") % {"limit": MAX_DEPTH}, line=line
        )


def _has_free_keys(meaning: dict[str, Any]) -> bool:
    """Whether a term's values are keyed by languages, indexes or plain JSON, not by properties."""
    is_map = meaning.get("@container") not in (None, "@set", "@list")
    return is_map or meaning.get("@type") == "@json"


def _terms_used(term: str, meaning: Any) -> set[str]:
    if term.startswith("@"):
        return set()
    parts = [meaning]
    if isinstance(meaning, dict):
        parts = [meaning.get(key) for key in ("@id", "@type", "@reverse", "@index")]
    names = [part for part in (term, *parts) if isinstance(part, str)]
    prefixes = [name.partition(":")[0] for name in names if "://" not in name]
    return {*names, *prefixes} - {term}


def _listed(names: set[str]) -> str:
    shown = ", ".join(map(quoted, sorted(names)[:_NAMES_SHOWN]))
    if (more := len(names) - _NAMES_SHOWN) > 0:
        return ngettext("%(list)s and %(count)s more", "%(list)s and %(count)s more", more) % {
            "list": shown,
            "count": f"{more:,}",
        }
    return shown
