"""Finding the files that a table's cell names, however it spells them."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from pathlib import PurePosixPath
from typing import NamedTuple
from urllib.parse import unquote

from kb.exchange.formats.archives.bundle import BundledFile, shared_depth

# Tried in turn on what is not a file's name as a whole, since a name can hold any but the first.
_BETWEEN_NAMES = tuple(map(re.compile, (r"[\r\n|]", ";", ",", r"\s+(?:and|&|\+|/)\s+", r"\s+")))
_SURE_SEPARATORS = 2
_EXTENSION = re.compile(r"\.[a-z][a-z0-9]{1,3}$", re.I)
_LONGEST_CELL = 20_000


class Mention(NamedTuple):
    """A name in a cell, and the files that it could mean: one, none or several."""

    text: str
    files: list[BundledFile]

    @property
    def has_extension(self) -> bool:
        return bool(_EXTENSION.search(self.text))


def folded(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())


def _parts(path: str) -> list[str]:
    return [
        part.strip() for part in re.split(r"[/\\]", path) if part.strip() not in ("", ".", "..")
    ]


class FileIndex:
    def __init__(self, files: Iterable[BundledFile], *, home: str = "") -> None:
        """`home` is the table's folder, from which a path in a cell may start."""
        self._by_name: dict[str, list[BundledFile]] = defaultdict(list)
        self._by_stem: dict[str, list[BundledFile]] = defaultdict(list)
        self._folders = {file: _parts(folded(file.path))[:-1] for file in files}
        for file in self._folders:
            self._by_name[folded(file.name)].append(file)
            self._by_stem[folded(PurePosixPath(file.name).stem)].append(file)
        self._home = _parts(folded(home))
        self._shared = shared_depth(self._folders)
        self._known: dict[str, list[Mention]] = {}

    def __len__(self) -> int:
        return len(self._folders)

    def mentions(self, cell: str, separator: str = "") -> list[Mention]:
        if separator:
            return [self._mention(part) for part in cell.split(separator) if part.strip()]
        if cell not in self._known:
            self._known[cell] = self._divided(cell) if cell.strip() else []
        return self._known[cell]

    def _divided(self, text: str, level: int = 0) -> list[Mention]:
        whole = self._mention(text)
        # The start of a list must not be mistaken for the folders of its last name.
        is_list = any(_EXTENSION.search(word) for word in re.split(r"[\s,;|]+", whole.text)[:-1])
        is_plain = whole.files and not (is_list and len(_parts(text)) > 1)
        if is_plain or level == len(_BETWEEN_NAMES) or len(text) > _LONGEST_CELL:
            return [whole]
        parts = [part for part in _BETWEEN_NAMES[level].split(text) if part.strip()]
        found = [each for part in parts for each in self._divided(part, level + 1)]
        # "Mill 12" does not name 12.jpg, and "Smith, John.jpg" does not name John.jpg.
        are_names = all(each.files or each.has_extension for each in found)
        is_sure = level < _SURE_SEPARATORS or (
            level == _SURE_SEPARATORS and not whole.has_extension
        )
        return (
            found if found and (are_names or (is_sure and any(m.files for m in found))) else [whole]
        )

    def _mention(self, text: str) -> Mention:
        text = text.strip().strip('"“”').strip()
        return Mention(text, self.called(text) or self.called(unquote(text)))

    def called(self, text: str) -> list[BundledFile]:
        if not (parts := _parts(folded(text))):
            return []
        *folders, name = parts
        named = self._by_name.get(name) or self._by_stem.get(name, [])
        found = [file for file in named if self._may_lie_in(file, folders)]
        if len(found) > 1 and folders:
            exact = (folders, self._home + folders)
            found = [file for file in found if self._folders[file] in exact] or found
            ending = [f for f in found if self._folders[f][-1:] == folders[-1:]]
            found = ending or found
        if len(found) > 1 and len({folded(file.path) for file in found}) == 1:
            spelt = unicodedata.normalize("NFC", _parts(text)[-1])
            found = [f for f in found if spelt in (f.name, PurePosixPath(f.name).stem)] or found
        return found

    def _may_lie_in(self, file: BundledFile, folders: list[str]) -> bool:
        """Whether the cell's folders end as the file's do. Those of all files may differ."""
        own = self._folders[file][self._shared :]
        return all(a == b for a, b in zip(reversed(own), reversed(folders), strict=False))
