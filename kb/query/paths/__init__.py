"""Path queries, such as `parent+/name`, and the search for how two records are connected.

A path is a regular expression over predicates. Start with `find_paths` in `engine.py`. `syntax.py`
parses a path, `steps.py` reads the claims that it follows, and `properties.py` works out what holds
along it, such as a price or a valid time. `connections.py` connects two records.
"""

from kb.query.paths.engine import Path, PathAnswer, PathLimits, Result, find_paths
from kb.query.paths.properties import PROPERTIES, Property, register, unregister
from kb.query.paths.steps import PathStep

__all__ = [
    "PROPERTIES",
    "Path",
    "PathAnswer",
    "PathLimits",
    "PathStep",
    "Property",
    "Result",
    "find_paths",
    "register",
    "unregister",
]
