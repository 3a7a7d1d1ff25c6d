"""Keeps the names of earlier releases working.

When a module, class or function is moved or renamed, its old name goes into the table in
`names.py`, and no file is left behind. This hook answers imports from that table. `retired.py`
holds the few released classes that nothing in the site uses any more.
"""

import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import ModuleType
from typing import Any

from kb.moved.names import MODULES, NAMES


def _lost_names() -> dict[str, dict[str, str]]:
    """By the module that is asked today, each name that it has lost, and where that is now."""
    lost: dict[str, dict[str, str]] = {}
    for old, new in NAMES.items():
        module, _dot, name = old.rpartition(".")
        lost.setdefault(MODULES.get(module, module), {})[name] = new
    return lost


_LOST = _lost_names()


def install() -> None:
    sys.meta_path.insert(0, _OldNameFinder())


class _OldNameFinder(MetaPathFinder):
    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if fullname in MODULES:
            return ModuleSpec(fullname, _AliasLoader())
        if fullname in _LOST and (spec := PathFinder.find_spec(fullname, path)) and spec.origin:
            spec.loader = _LoaderWithOldNames(fullname, spec.origin)
            return spec
        return None


class _AliasLoader(Loader):
    """Loads an old path as the very module that took its place, so that patches reach it too."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(MODULES[module.__name__])


class _LoaderWithOldNames(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module)["__getattr__"] = _lookup_for(module.__name__)


def _lookup_for(module: str) -> Callable[[str], Any]:
    def look_up(name: str) -> Any:
        if name not in _LOST[module]:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        holder, _dot, attribute = _LOST[module][name].rpartition(".")
        return getattr(import_module(holder), attribute)

    return look_up
