"""Does one task: it reads an order as JSON, and writes its answer as lines of JSON.

The first line is empty, and says that the libraries loaded. Each later one adds to the answer, so
what was learnt before a crash or a cap is not lost.
"""

import json
import sys
import warnings
from base64 import b64encode
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

from kb.decoding import limits, positions, webp
from kb.decoding.caps import cap
from kb.decoding.signatures import PDF, is_drawn, type_of


def main() -> None:
    order = json.load(sys.stdin)
    cap(**order["caps"])
    warnings.simplefilter("ignore")
    path = Path(order["path"])
    media_type = type_of(path)
    # Only the libraries that this file needs are loaded, to start quickly.
    name = "pdfs" if media_type == PDF else "pictures" if is_drawn(media_type) else "movies"
    reader = import_module(f"kb.decoding.{name}")
    if media_type == "image/heic":
        import_module("pi_heif").register_heif_opener(thumbnails=False, decode_threads=2)
    _say({})
    try:
        for part in _answer(order, path, reader):
            _say(part)
    except limits.Undecodable as problem:
        _say({"problem": str(problem)})
    except MemoryError:
        _say({"problem": limits.TOO_COSTLY})
    except Exception:  # Each decoder has its own ways to fail on a damaged file.
        _say({"problem": limits.DAMAGED})


def _answer(order: dict[str, Any], path: Path, reader: Any) -> Iterator[dict[str, Any]]:
    if order["task"] == "examine":
        if positions.in_bytes(path):
            yield {"holds_position": True}
        yield from reader.examine(path)
    elif order["task"] == "copy":
        picture, shape = reader.draw(path, order["page"], max(order["sizes"]))
        for size in order["sizes"]:
            yield {str(size): b64encode(webp.encode(picture, shape, size)).decode()}
    else:
        for page, text in reader.texts(path):
            yield {str(page): text}


def _say(part: dict[str, Any]) -> None:
    sys.stdout.write(json.dumps(part) + "\n")
    sys.stdout.flush()


if __name__ == "__main__":
    main()
