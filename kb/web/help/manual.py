"""Finds the manual's files, and keeps each page once it has been read."""

import functools
from pathlib import Path

from django.conf import settings
from django.utils.translation import gettext as _

from kb.errors import NotFound
from kb.web.help.addresses import CONTENTS, page_name
from kb.web.help.rendering import ManualPage, render_page

# The manual links to these, which lie beside its folder.
_NEIGHBOURS = ("CHANGELOG.md", "CONTRIBUTING.md")


def folder() -> Path:
    """docs/ lies beside static/, in a wheel as in a clone."""
    return Path(settings.STATICFILES_DIRS[0]).parent / "docs"


@functools.cache
def pictures() -> dict[str, Path]:
    """The pictures by name. Requests are looked up here, and never joined to a path."""
    return {path.name: path for path in (folder() / "images").iterdir() if path.is_file()}


def page(name: str) -> ManualPage:
    """The page called `name`, such as "volunteers/sharing"."""
    if name not in _files():
        raise NotFound(_("The help has no such page."))
    return _read(name)


def pages() -> list[ManualPage]:
    """Every page but the contents, in the order of the contents."""
    listed = [name for section in page(CONTENTS).sections for name in section.links]
    return [page(name) for name in dict.fromkeys([*listed, *_files()]) if name != CONTENTS]


def shelf_of(name: str) -> tuple[str, list[ManualPage]]:
    """The heading under which the contents list a page, and all the pages there."""
    for section in page(CONTENTS).sections:
        if name in section.links:
            return section.heading, [page(each) for each in dict.fromkeys(section.links)]
    return "", []


@functools.cache
def _files() -> dict[str, str]:
    """Each page's name, with its path from the manual's folder."""
    inside = sorted(path.relative_to(folder()).as_posix() for path in folder().rglob("*.md"))
    beside = [f"../{name}" for name in _NEIGHBOURS if (folder().parent / name).is_file()]
    return {page_name(path): path for path in (*inside, *beside)}


@functools.cache
def _read(name: str) -> ManualPage:
    path = _files()[name]
    return render_page((folder() / path).read_text(encoding="utf-8"), path, _files().values())
