"""The language of audiences: reading it, and writing it in one canonical way. No database."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Literal
from uuid import UUID

from django.utils.translation import gettext as _
from lark import Lark, Token, Tree, UnexpectedToken

from accounts.errors import BadFormula
from accounts.names import NAME, excerpt

MAX_LENGTH = 20_000
MAX_NESTING = 20

_GRAMMAR = r"""
?any: all (_OR all)*
?all: term (_AND term)*
?term: WORD | "(" any ")"
_OR.2: /or(?![^\s()])/i
_AND.2: /and(?![^\s()])/i
WORD: /[^\s():]+:\s*[^\s()]+|[^\s()]+/
%ignore /\s+/
"""

Operator = Literal["AND", "OR"]


@dataclass(frozen=True, slots=True)
class AudienceTerm:
    """`everyone`, `members` or `nobody`; or a `user`, `group` or `audience` with its name."""

    kind: str
    name: str = ""

    def __str__(self) -> str:
        return f"{self.kind}:{self.name}" if self.name else self.kind

    @property
    def is_principal(self) -> bool:
        return self.kind in ("user", "group")


@dataclass(frozen=True, slots=True)
class Junction:
    """Two or more formulas under one operator. Build it with `join`."""

    operator: Operator
    operands: tuple["Formula", ...]

    def __str__(self) -> str:
        return f" {self.operator} ".join(
            str(operand) if isinstance(operand, AudienceTerm) else f"({operand})"
            for operand in self.operands
        )


Formula = AudienceTerm | Junction

EVERYONE = AudienceTerm("everyone")
MEMBERS = AudienceTerm("members")
NOBODY = AudienceTerm("nobody")


def parse(text: str) -> Formula:
    """Read a formula that someone typed. AND binds tighter than OR."""
    check_size(text)
    if not text.strip():
        raise BadFormula(_("The audience is empty. Write, for example, everyone or group:NAME."))
    return parse_stored(text)


def parse_stored(text: str) -> Formula:
    """Read a formula whose size needs no checking."""
    if text in ("everyone", "members", "nobody"):
        return AudienceTerm(text)  # Most commands meet no other, and so need not build the parser.
    try:
        return _build(_parser().parse(text))
    except UnexpectedToken as error:
        raise _misplaced(error, text) from None


def check_size(text: str) -> None:
    if len(text) > MAX_LENGTH:
        message = _("The audience is longer than %(limit)d characters. Put people in a group.")
        raise BadFormula(message % {"limit": MAX_LENGTH})
    depth = 0
    for position, character in enumerate(text):
        depth += (character == "(") - (character == ")")
        if depth > MAX_NESTING:
            message = _("brackets go more than %(limit)d deep.")
            raise _error_at(position, message % {"limit": MAX_NESTING})


def join(operator: Operator, formulas: Iterable[Formula]) -> Formula:
    """Combine formulas so that order, repetition and needless brackets leave no trace."""
    neutral, decisive = (EVERYONE, NOBODY) if operator == "AND" else (NOBODY, EVERYONE)
    operands: set[Formula] = set()
    for formula in formulas:
        if isinstance(formula, Junction) and formula.operator == operator:
            operands.update(formula.operands)
        elif formula != neutral:
            operands.add(formula)
    if decisive in operands:
        return decisive
    # Anyone named, alone or through a group, is a member too.
    named = {
        operand
        for operand in operands
        if isinstance(operand, AudienceTerm) and operand.is_principal
    }
    if named and MEMBERS in operands:
        operands -= {MEMBERS} if operator == "AND" else named
    if len(operands) < 2:
        return operands.pop() if operands else neutral
    ordered = sorted(operands, key=lambda each: (isinstance(each, Junction), str(each).lower()))
    return Junction(operator, tuple(ordered))


def terms(formula: Formula) -> Iterator[AudienceTerm]:
    if isinstance(formula, AudienceTerm):
        yield formula
    else:
        for operand in formula.operands:
            yield from terms(operand)


def substitute(formula: Formula, replace: Callable[[AudienceTerm], Formula]) -> Formula:
    if isinstance(formula, AudienceTerm):
        return replace(formula)
    return join(formula.operator, (substitute(each, replace) for each in formula.operands))


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, start="any", parser="lalr", lexer="basic")


def _build(node: Tree[Token] | Token) -> Formula:
    if isinstance(node, Token):
        return _term(node)
    return join("AND" if node.data == "all" else "OR", map(_build, node.children))


def _term(word: Token) -> AudienceTerm:
    kind, colon, name = word.partition(":")
    kind, name = kind.lower(), name.strip()
    if kind in ("everyone", "members", "nobody") and not colon:
        return AudienceTerm(kind)
    if kind in ("user", "group") and NAME.match(name):
        return AudienceTerm(kind, name)
    if kind == "audience":
        try:
            return AudienceTerm(kind, str(UUID(name)))
        except ValueError:
            message = _("“%(word)s” needs the id of a named audience after the colon.")
    else:
        message = _(
            "“%(word)s” is not one of everyone, members, nobody, "
            "user:NAME, group:NAME or audience:ID."
        )
    raise _error_at(word.start_pos or 0, message % {"word": excerpt(word)})


def _misplaced(error: UnexpectedToken, text: str) -> BadFormula:
    wants_term = "WORD" in error.expected
    if error.token.type == "$END":
        problem = _("it ends too early.") if wants_term else _("a closing bracket is missing.")
        return _error_at(len(text.rstrip()), problem)
    if wants_term:
        problem = _("a user, a group or an audience should come before “%(word)s”.")
    elif error.token == ")":
        problem = _("“%(word)s” closes no bracket.")
    else:
        problem = _("AND or OR should come before “%(word)s”.")
    return _error_at(error.token.start_pos or 0, problem % {"word": excerpt(error.token)})


def _error_at(position: int, problem: str) -> BadFormula:
    message = _("In the audience, at character %(place)d: %(problem)s")
    return BadFormula(message % {"place": position + 1, "problem": problem})
