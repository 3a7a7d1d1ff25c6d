"""Parsing a path into an automaton, with one state for each step that is written."""

import re
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

from django.utils.translation import gettext as _
from lark import Lark, Token, UnexpectedCharacters, UnexpectedToken

from kb.errors import Invalid
from kb.values.errors import quoted

MAX_LENGTH = 2_000
MAX_NESTING = 20
MAX_STEPS = 200
START = -1

_GRAMMAR = r"""
?choice: sequence ("|" sequence)*
?sequence: element ("/" element)*
?element: repeated | "^" repeated -> inverse
?repeated: tested | tested TIMES -> repeat
?tested: primary | primary "[" test ("," test)* "]"
?primary: (IRI | WORD | STRING | ANY) -> step
        | "(" choice ")"
test: (IRI | WORD | STRING) [DEMAND] [OPERATOR (STRING | VALUE)]

TIMES: /[*+?]|\{\s*[0-9]{1,6}\s*(,\s*[0-9]{0,6}\s*)?\}/
ANY: "."
IRI: /<[^<>\s]+>/
WORD: /\w[\w-]*(:\w([\w.-]*\w)?)?/
STRING: /"([^"\\]|\\.)*"|'([^'\\]|\\.)*'|“[^”]*”/
VALUE: /[^\s,\]"'“]+/
DEMAND: /!(?!=)/
OPERATOR: /<=|>=|!=|[=<>~]/
%ignore /\s+/
"""


class BadPath(Invalid):
    """A mistake in a path's text. `position` counts characters from 0."""

    def __init__(self, position: int, problem: object) -> None:
        message = _("At character %(place)d: %(problem)s")
        super().__init__(message % {"place": position + 1, "problem": problem}, field="path")
        self.position = position


class WrittenPredicate(NamedTuple):
    """A predicate as it was written: a reference, or else one of its names."""

    text: str
    is_reference: bool


class Test(NamedTuple):
    """A condition in square brackets after a step.

    `bare` says that the term was a plain word, which may name a registered property.
    """

    term: WrittenPredicate
    bare: bool
    demanded: bool
    operator: str
    operand: str
    position: int


class StepPattern(NamedTuple):
    """One step. Without a term, any predicate will do."""

    term: WrittenPredicate | None
    backwards: bool
    tests: tuple[Test, ...]


class _Part(NamedTuple):
    first: frozenset[int] = frozenset()
    last: frozenset[int] = frozenset()
    may_be_empty: bool = True


@dataclass
class Automaton:
    """A Glushkov automaton: being in state N means having just taken the step `atoms[N]`."""

    atoms: list[StepPattern] = field(default_factory=list)
    follows: dict[int, set[int]] = field(default_factory=dict)
    accepting: frozenset[int] = frozenset()


def parse(text: str) -> Automaton:
    _check_size(text)
    try:
        tree = _parser().parse(text)
    except UnexpectedToken as error:
        raise _misplaced(error, text) from None
    except UnexpectedCharacters as error:
        raise _stray(error.pos_in_stream or 0, error.char) from None
    automaton = Automaton()
    whole = _build(automaton, tree, backwards=False, tests=())
    automaton.follows[START] = set(whole.first)
    automaton.accepting = whole.last | ({START} if whole.may_be_empty else set())
    return automaton


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, start="choice", parser="lalr")


def _check_size(text: str) -> None:
    if len(text) > MAX_LENGTH:
        raise BadPath(
            MAX_LENGTH, _("a path may have %(limit)d characters.") % {"limit": MAX_LENGTH}
        )
    if odd := re.search(r"[\x00\ud800-\udfff]", text):
        raise BadPath(odd.start(), _("this character cannot be used."))
    depth = 0
    for found in re.finditer(r""""(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|“[^”]*”|[()]""", text):
        depth += (found[0] == "(") - (found[0] == ")")
        if depth > MAX_NESTING:
            problem = _("brackets go more than %(limit)d deep.") % {"limit": MAX_NESTING}
            raise BadPath(found.start(), problem)


def _stray(position: int, found: str) -> BadPath:
    if found in "\"'“":
        return BadPath(position, _("this quotation is never closed."))
    return BadPath(position, _("%(found)s does not belong here.") % {"found": quoted(found)})


def _misplaced(error: UnexpectedToken, text: str) -> BadPath:
    position, expected = error.token.start_pos or 0, error.accepts or error.expected
    if error.token.type == "$END":
        position = len(text.rstrip())
    elif error.token.type == "VALUE":
        return _stray(position, error.token[0])
    if "VALUE" in expected:
        return BadPath(position, _("a value should come here."))
    if "WORD" in expected:
        return BadPath(position, _("the name of a field should come here."))
    if error.token.type in ("WORD", "STRING", "IRI"):
        problem = _("put / or | between steps, and quotes round a name or value with spaces.")
        return BadPath(position, problem)
    if error.token.type == "$END":
        return BadPath(position, _("a closing bracket is missing."))
    return _stray(position, error.token)


def _unquoted(token: Token) -> str:
    return re.sub(r"\\(.)", r"\1", token[1:-1]) if token.type == "STRING" else str(token)


def _term(token: Token) -> WrittenPredicate:
    if token.type == "IRI":
        return WrittenPredicate(token[1:-1], True)
    if token == "a":
        return WrittenPredicate("rdf:type", True)
    return WrittenPredicate(_unquoted(token), token.type == "WORD" and ":" in token)


def _test(tree: Any) -> Test:
    name, demand, operator, operand = tree.children
    return Test(
        term=_term(name),
        bare=name.type == "WORD",
        demanded=bool(demand or not operator),
        operator=str(operator or ""),
        operand=_unquoted(operand) if operand else "",
        position=(operand or name).start_pos,
    )


def _build(automaton: Automaton, tree: Any, *, backwards: bool, tests: tuple[Test, ...]) -> _Part:
    def build(child: Any) -> _Part:
        return _build(automaton, child, backwards=backwards, tests=tests)

    head, *rest = tree.children
    if tree.data == "step":
        if (state := len(automaton.atoms)) == MAX_STEPS:
            problem = _("with its repeats written out, the path has over %(limit)d steps.")
            raise BadPath(head.start_pos, problem % {"limit": MAX_STEPS})
        automaton.atoms.append(
            StepPattern(None if head.type == "ANY" else _term(head), backwards, tests)
        )
        automaton.follows[state] = set()
        return _Part(frozenset({state}), frozenset({state}), False)
    if tree.data == "inverse":
        return _build(automaton, head, backwards=not backwards, tests=tests)
    if tree.data == "tested":
        return _build(automaton, head, backwards=backwards, tests=(*tests, *map(_test, rest)))
    if tree.data == "sequence":
        return _chain(automaton, [build(each) for each in tree.children[:: -1 if backwards else 1]])
    if tree.data == "choice":
        firsts, lasts, empties = zip(*map(build, tree.children), strict=True)
        return _Part(frozenset().union(*firsts), frozenset().union(*lasts), any(empties))
    least, most = _bounds(rest[0])
    copies = [build(head) for _copy in range(most or max(least, 1))]
    if most is None:
        for state in copies[-1].last:
            automaton.follows[state] |= copies[-1].first
    # Nested as (p(p(p)?)?)?, so that each copy leads only to the next.
    optional = _Part()
    for copy in reversed(copies[least:]):
        optional = _chain(automaton, [copy, optional])._replace(may_be_empty=True)
    return _chain(automaton, [*copies[:least], optional])


def _bounds(times: Token) -> tuple[int, int | None]:
    if times in ("*", "+", "?"):
        return int(times == "+"), 1 if times == "?" else None
    low, comma, high = times[1:-1].partition(",")
    least = int(low)
    most = int(high) if high.strip() else None if comma else least
    if most is not None and most < max(least, 1):
        raise BadPath(
            times.start_pos or 0, _("the most must be 1 or more, and not below the least.")
        )
    return least, most


def _chain(automaton: Automaton, parts: list[_Part]) -> _Part:
    whole = _Part()
    for part in parts:
        for state in whole.last:
            automaton.follows[state] |= part.first
        whole = _Part(
            whole.first | part.first if whole.may_be_empty else whole.first,
            whole.last | part.last if part.may_be_empty else part.last,
            whole.may_be_empty and part.may_be_empty,
        )
    return whole
