"""What a release offers to programs, one line each. At a release, save it beside the others:

    claimbook shell --no-imports -c "from tests.surface.listing import *; show()" > released-N.txt

A parameter that has a default ends in `=`.
"""

import ast
import re
from pathlib import Path

from django.core.management import get_commands, load_command_class
from django.urls import URLResolver, get_resolver

import kb

ROOT = Path(kb.__file__).parent.parent
_KEEP_THE_SIGNATURE = {"atomic", "cache", "contextmanager", "lru_cache"}


def show():
    print("\n".join([*commands(), *settings(), *routes(), *python_names()]))


def commands():
    for name in sorted(name for name, app in get_commands().items() if app == "kb"):
        yield f"command {name}"
        for action in load_command_class("kb", name).create_parser("claimbook", name)._actions:
            yield from (f"command {name} {flag}" for flag in action.option_strings)


def settings():
    """Some are put together from parts in the source, so the manual is read as well."""
    pages = [ROOT / "docs/operators" / name for name in ("running.md", "performance.md")]
    text = "".join(path.read_text() for path in (*_sources(), *pages))
    names = re.findall(r"\bCLAIMBOOK_[A-Z_]*[A-Z]\b|\b(?:DATABASE|REDIS|EMAIL)_URL\b", text)
    return [f"setting {name}" for name in sorted(set(names))]


def routes(resolver=None, prefix=""):
    for entry in (resolver or get_resolver()).url_patterns:
        if isinstance(entry, URLResolver):
            yield from routes(entry, prefix + str(entry.pattern))
        else:
            yield f"route /{prefix}{entry.pattern}"


def python_names():
    """Each module, and indented beneath it the public names that it defines or exports."""
    for path in _sources():
        parts = path.relative_to(ROOT).with_suffix("").parts
        yield "module " + ".".join(parts).removesuffix(".__init__")
        names = {}
        for statement in ast.parse(path.read_text()).body:
            for name, signature in _defined_by(statement):
                names[name] = signature or names.get(name, "")
        yield from (f"  {name}{names[name]}" for name in names if not re.search(r"(^|\.)_", name))


def _sources():
    found = [*ROOT.glob("accounts/**/*.py"), *ROOT.glob("kb/**/*.py")]
    return sorted(path for path in found if "migrations" not in path.parts)


def _defined_by(statement):
    if isinstance(statement, ast.FunctionDef):
        plain = _decorators(statement) <= _KEEP_THE_SIGNATURE
        yield statement.name, _parameters(statement) if plain else ""
    elif isinstance(statement, ast.ClassDef):
        yield statement.name, _constructor(statement)
        for method in (each for each in statement.body if isinstance(each, ast.FunctionDef)):
            signature = "" if method.decorator_list else _parameters(method)
            yield f"{statement.name}.{method.name}", signature
    elif isinstance(statement, ast.Assign | ast.AnnAssign):
        for target in getattr(statement, "targets", None) or [statement.target]:
            names = [each.id for each in ast.walk(target) if isinstance(each, ast.Name)]
            exported = ast.literal_eval(statement.value) if names == ["__all__"] else names
            yield from ((name, "") for name in exported)


def _constructor(definition):
    for method in definition.body:
        if isinstance(method, ast.FunctionDef) and method.name == "__init__":
            return _parameters(method, skip=1)
    bases = [ast.unparse(base) for base in definition.bases]
    if bases != ["NamedTuple"] and (bases or "dataclass" not in _decorators(definition)):
        return ""
    fields = [
        each.target.id + "=" * bool(each.value)
        for each in definition.body
        if isinstance(each, ast.AnnAssign)
        and not re.search(r"init=False|ClassVar", ast.unparse(each))
        and not (each.value and each.target.id.startswith("_"))
    ]
    return f"({', '.join(fields)})"


def _decorators(definition):
    return {
        re.split(r"\(", ast.unparse(each))[0].split(".")[-1] for each in definition.decorator_list
    }


def _parameters(function, skip=0):
    given = function.args
    positional = [*given.posonlyargs, *given.args]
    required = len(positional) - len(given.defaults)
    names = [each.arg + "=" * (at >= required) for at, each in enumerate(positional)][skip:]
    names += ["*"] * bool(given.kwonlyargs)
    pairs = zip(given.kwonlyargs, given.kw_defaults, strict=True)
    names += [each.arg + "=" * (default is not None) for each, default in pairs]
    return f"({', '.join(names)})"
