"""Finding the files of an archive that a tree names by their paths on someone's computer."""

import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from urllib.parse import unquote

from kb.exchange.formats.gedcom.reader import Tree
from kb.exchange.formats.gedcom.statement_writer import path_in
from kb.values.translation import gettext_noop

_MAX_FOLDERS = 20
Ending = tuple[str, ...]


def match_media(tree: Tree, members: Mapping[str, object]) -> dict[str, str]:
    """Return the archive's path for each value of a FILE line, and warn about those with none.

    Failing the exact path, a line and a file belong together if they share an ending, such as the
    file's name, that no other line and no other file has. A guess could show the wrong person.
    """
    lines = [s for r in tree.records.values() for s in r.walk() if s.tag in ("FILE", "TRAN")]
    found = {line.value: path for line in lines if (path := path_in(members, line))}
    local = [line for line in lines if line.tag == "FILE" and _is_local(line.value)]
    files: dict[Ending, list[str]] = defaultdict(list)
    for path in members:
        for ending in _endings(path):
            files[ending].append(path)
    named: dict[Ending, set[Ending]] = defaultdict(set)
    for line in local:
        endings = _endings(line.value)
        for ending in endings:
            named[ending].add(endings[0])
    for line in local:
        if line.value in found:
            continue
        shared = next((ending for ending in _endings(line.value) if ending in files), None)
        if shared is None:
            sort = gettext_noop("The archive has no file “{name}”.")
            tree.repairs.note(line.line, sort, name=line.value)
        elif len(files[shared]) == 1 and not _has_rival(named[shared], _endings(line.value)[0]):
            found[line.value] = files[shared][0]
        else:
            sort = gettext_noop(
                "Several files are called like “{name}”, so none was attached. Give its path in "
                "the archive."
            )
            tree.repairs.note(line.line, sort, name=line.value)
    return found


def _has_rival(paths: set[Ending], own: Ending) -> bool:
    """Whether one of the paths leads elsewhere, and is not just a longer or shorter spelling."""
    return any(path[-len(own) :] != own[-len(path) :] for path in paths)


def _is_local(value: str) -> bool:
    return "://" not in value or value.lower().startswith("file:")


def _endings(path: str) -> list[Ending]:
    """Return a path's endings, from the whole of it to the file's name, ignoring case."""
    path = unicodedata.normalize("NFC", unquote(path)).casefold().replace("\\", "/").strip('"')
    parts = [part for part in path.split("/") if part not in ("", ".", "..")][-_MAX_FOLDERS:]
    return [tuple(parts[start:]) for start in range(len(parts))]
