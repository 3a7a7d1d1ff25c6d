"""Read the source of the plain-Python packages for messages that could not be translated."""

import ast
import re
from pathlib import Path

import pytest

import kb

ROOT = Path(kb.__file__).parent
SOURCES = sorted([*ROOT.glob("values/**/*.py"), *ROOT.glob("exchange/formats/**/*.py")])
TRANSLATING = {"_", "ngettext"}
MARKS = {*TRANSLATING, "gettext_noop"}
SHOWS_A_MESSAGE = re.compile(
    r"BadValue|FormatError|OptionNeeded|warn|.*(_error|refusal|unexpected|repairs\.note)"
    r"|.*(warnings|notes)\.(append|extend)"
)
SENTENCE = re.compile(r"[a-z] [a-z].*[.?]$")


def called(node):
    return ast.unparse(node.func) if isinstance(node, ast.Call) else ""


def is_text(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def wording(node, scope):
    """The unmarked strings that an expression is put together from, through local variables."""
    match node:
        case ast.Constant(str()):
            return [node] if re.search(r"[A-Za-z]{2}", node.value) else []
        case ast.Name(name):
            parts = [
                each.value
                for each in ast.walk(scope)
                if isinstance(each, ast.Assign)
                and each.end_lineno < node.lineno
                and ast.unparse(each.targets[0]) == name
            ]
        case ast.JoinedStr(parts) | ast.BoolOp(_, parts) | ast.List(parts):
            pass
        case ast.BinOp(left, _, right) | ast.IfExp(_, left, right):
            parts = [left, right]
        case ast.FormattedValue(part) | ast.GeneratorExp(part):
            parts = [part]
        case ast.Call(ast.Attribute(part, "format")):
            parts = [part]
        case _:
            parts = []
    return [text for part in parts for text in wording(part, scope)]


def unmarked(tree):
    """Strings that are given to an error or a warning, and sentences wherever they stand."""
    exempt = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    exempt |= {text for node in ast.walk(tree) if called(node) in MARKS for text in node.args}
    for node in ast.walk(tree):
        if is_text(node) and node not in exempt and SENTENCE.search(node.value):
            yield node
    for scope in ast.walk(tree):
        for call in ast.walk(scope) if isinstance(scope, ast.FunctionDef) else ():
            if SHOWS_A_MESSAGE.fullmatch(called(call)):
                for argument in call.args:
                    yield from wording(argument, scope)


def badly_marked(tree):
    """Marks that `makemessages` would miss, that run at import, or that lack a value."""
    functions = (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef))
    deferred = {node for each in functions for line in each.body for node in ast.walk(line)}
    for node in ast.walk(tree):
        if called(node) in TRANSLATING and node not in deferred:
            yield node
        if called(node) in MARKS and isinstance(node.args[0], ast.JoinedStr | ast.BinOp):
            yield node
        if isinstance(node, ast.JoinedStr):
            marks = (each for each in ast.walk(node) if called(each) in MARKS)
            yield from (mark for mark in marks if is_text(mark.args[0]))
        match node:
            case ast.BinOp(ast.Call(_, texts) as mark, ast.Mod(), ast.Dict(keys)) if all(keys):
                for text in filter(is_text, texts if called(mark) in MARKS else []):
                    try:
                        text.value % {key.value: 1 for key in keys}
                    except (KeyError, TypeError, ValueError):
                        yield mark


def faulty_lines(source):
    tree = ast.parse(source)
    return sorted({node.lineno for node in (*unmarked(tree), *badly_marked(tree))})


def test_every_message_is_marked():
    assert {"dates.py", "rdf.py"} <= {path.name for path in SOURCES}
    found = {str(path): faulty_lines(path.read_text(encoding="utf-8")) for path in SOURCES}
    assert {path: lines for path, lines in found.items() if lines} == {}


@pytest.mark.parametrize(
    "body",
    [
        "raise BadValue('too long')",
        "raise FormatError(f'node {n}')",
        "message = 'no %s' % n\n    raise OptionNeeded(message, option='key')",
        "self._warnings.append(_('Row') + ' skipped')",
        "tree.repairs.note(line, 'skipped')",
        "return 'The file is empty.'",
        "raise BadValue(_(f'{n}'))",
        "raise BadValue(f'{_(\"Row\")}: {n}')",
        "raise BadValue(_('Row %(row)s') % {'line': n})",
        "raise BadValue(_('%(n)s is over 100%') % {'n': n})",
        "pass\nADVICE = _('Try again.')",
    ],
)
def test_a_message_that_cannot_be_translated_is_noticed(body):
    assert faulty_lines(f"def read(n):\n    {body}")
