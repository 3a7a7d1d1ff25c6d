"""Regular expressions over predicates, with what holds along each path and over all of them."""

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
