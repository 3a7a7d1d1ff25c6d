"""Regular expressions over predicates, with what holds along each path and over all of them."""

from kb.query.paths.engine import Answer, Limits, Path, Result, find_paths
from kb.query.paths.properties import PROPERTIES, Property, register, unregister
from kb.query.paths.steps import Step

__all__ = [
    "PROPERTIES",
    "Answer",
    "Limits",
    "Path",
    "Property",
    "Result",
    "Step",
    "find_paths",
    "register",
    "unregister",
]
