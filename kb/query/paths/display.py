"""Paths made ready for a page or the API, in a fixed number of queries."""

from collections.abc import Iterable
from typing import Any

from kb.lens import Lens
from kb.lens.proofs.inferred_claims import as_claims
from kb.lens.records.claims import Claim, claims
from kb.query.paths.engine import Path
from kb.query.paths.properties import PROPERTIES
from kb.query.paths.steps import PathStep


def claims_of(lens: Lens, paths: Iterable[Path]) -> dict[PathStep, Claim]:
    steps = {step for path in paths for step in path.steps}
    versions = lens.history().filter(pk__among={step.version for step in steps if step.version})
    stated = {claim.key: claim for claim in claims(lens, versions)}
    facts = {step.fact["id"]: step.fact for step in steps if step.fact}
    inferred = {claim.key: claim for claim in as_claims(lens, list(facts.values()))}
    return {s: inferred[s.fact["id"]] if s.fact else stated[s.version or 0] for s in steps}


def as_json(properties: dict[str, Any]) -> dict[str, Any]:
    return {
        name: None if value is None else PROPERTIES[name].to_json(value)
        for name, value in properties.items()
    }


def in_words(properties: dict[str, Any]) -> list[tuple[str, str]]:
    """A label and a text for each property that is present, but the names, which steps show."""
    return [
        (PROPERTIES[name].label or name, PROPERTIES[name].to_text(value))
        for name, value in properties.items()
        if value is not None and name != "names"
    ]
