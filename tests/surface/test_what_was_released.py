"""Every name, argument, command, flag, setting and route of a release is still there."""

import inspect
import re
from functools import reduce
from importlib import import_module
from pathlib import Path

import pytest

from kb.moved.names import MODULES, NAMES
from tests.support.site import ROOT
from tests.surface import listing

RELEASES = sorted(Path(__file__).parent.glob("released-*.txt"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)


def breaks(module, line):
    """Why a line of the list no longer holds for this module, if it does not."""
    name, bracket, parameters = line.partition("(")
    try:
        found = reduce(getattr, name.split("."), module)
    except AttributeError:
        return "is gone"
    if not bracket:
        return None
    before, _star, after = parameters.rstrip(")").partition("*")
    positional, keywords = (re.findall(r"\w+=?", part) for part in (before, after))
    for given in (lambda each: True, lambda each: not each.endswith("=")):
        some = [each.rstrip("=") for each in positional if given(each)]
        named = dict.fromkeys(each.rstrip("=") for each in keywords if given(each))
        try:
            bound = inspect.signature(found).bind(*some, **named)
        except TypeError as error:
            return f"cannot be called as before: {error}"
        moved = [key for key, value in bound.arguments.items() if value in some and key != value]
        if moved:
            return f"has another parameter in the place of {bound.arguments[moved[0]]}"
    return None


@each_release
def test_its_python_names_can_be_imported_and_called_as_before(release):
    faults, checked = [], 0
    for line in release.read_text().splitlines():
        if line.startswith("module "):
            name = line.split()[1]
            module = import_module(name)
        elif line.startswith("  "):
            checked += 1
            if fault := breaks(module, line.strip()):
                faults.append(f"{name}.{line.strip()} {fault}")
    assert checked > 1_000
    assert faults == []


@each_release
def test_its_commands_settings_and_routes_are_all_there(release):
    lines = release.read_text().splitlines()
    released = {line for line in lines if line.startswith(("command ", "setting ", "route "))}
    assert {line.split()[0] for line in released} == {"command", "setting", "route"}
    assert released - {*listing.commands(), *listing.settings(), *listing.routes()} == set()


@pytest.mark.parametrize(
    "line", ["absent", "fold(words)", "fold(text, more)", "fold()", "fold(text, *, strict=)"]
)
def test_the_check_notices_a_name_or_parameter_that_is_not_there(line):
    assert breaks(import_module("kb.values"), line)
    assert not breaks(import_module("kb.values"), "fold(text)")


def test_an_old_path_gives_the_very_module_that_took_its_place():
    for old, new in MODULES.items():
        assert import_module(old) is import_module(new)
        assert not (ROOT / f"{old.replace('.', '/')}.py").exists()


def test_the_project_itself_uses_no_old_name():
    old_names = {*MODULES, *NAMES}
    for folder in ("accounts", "kb", "benchmarks", "tests"):
        for path in (ROOT / folder).rglob("*.py"):
            imports = re.findall(r"^\s*from (\S+) import (\([^)]*\)|.*)", path.read_text(), re.M)
            for module, names in imports:
                used = {
                    module,
                    *(f"{module}.{name}" for name in re.findall(r"(?<!as )\b\w+", names)),
                }
                assert not used & old_names, path


def test_the_manual_names_only_what_exists():
    page = (ROOT / "docs/programmers/public-surface.md").read_text()
    rows = re.findall(r"^\| `((?:kb|accounts)[\w.]*)` \| ([^|]*)\|", page, re.M)
    assert rows
    for module, names in rows:
        assert module not in MODULES
        for name in re.findall(r"`(\w+)`", names):
            assert name in vars(import_module(module)), f"{module}.{name}"
