"""Converting between Polygenea's Rules and the site's. Each can say things the other cannot."""

import json
from collections.abc import Mapping
from typing import Any

from kb.exchange.formats import polygenea
from kb.exchange.formats.polygenea.model import CLASS, canonical
from kb.exchange.polygenea.keys import iri_of_key, key_of_iri
from kb.terms import Term
from kb.values import BadValue
from kb.values.iris import expand

Pattern = dict[str, Any]
_SIDES = ("antecedents", "consequents")
_CARRIER = "claimbook-rule"


def carries_rule(node: polygenea.PolygeneaNode) -> bool:
    return node.kind == "Rule" or (node.kind == "Citation" and node.fields.keys() == {_CARRIER})


def our_rule(node: polygenea.PolygeneaNode) -> Any:
    """Convert a Rule, or a Citation that carries a site rule, to the site's format.

    Raises BadValue if that cannot be done.
    """
    if node.kind == "Citation":
        try:
            return json.loads(str(node.fields[_CARRIER]))
        except (ValueError, RecursionError):
            raise BadValue("It is not JSON.") from None
    return {side: [_our_pattern(each) for each in node.fields[side]] for side in _SIDES}


def _our_pattern(pattern: Pattern) -> Pattern:
    kind = pattern[CLASS]
    if "source" in pattern or "id" in pattern:
        raise BadValue("Rules here cannot ask for a source or for a Thing's id.")
    if kind == "Thing":
        return {"kind": "node"}
    if kind == "Match" and len(things := pattern.get("things", [None, None])) == 2:
        ours = {"subject": things[0], "predicate": Term.MATCH.iri, "object": things[1]}
    elif kind in ("Property", "Connection"):
        key, value = pattern.get("key", pattern.get("label")), pattern.get("value")
        ours = {
            "subject": pattern.get("of"),
            "predicate": None if key is None else iri_of_key(key),
            "object": pattern.get("target"),
            "value": None if value is None else {"text": value},
        }
    else:
        raise BadValue(f"Rules here have no pattern for such a {kind}.")
    given = {name: part for name, part in ours.items() if part is not None}
    return {"kind": "property" if kind == "Property" else "link", **given}


def their_rule(content: Mapping[str, Any]) -> polygenea.PolygeneaNode:
    """Convert a site rule to an equivalent Rule, or else to a Citation that carries it."""
    try:
        sides = {side: [_their_pattern(each) for each in content[side]] for side in _SIDES}
    except BadValue:
        return polygenea.node("Citation", {_CARRIER: canonical(content)})
    return polygenea.node("Rule", sides)


def _their_pattern(pattern: Pattern) -> Pattern:
    ours = dict(pattern)
    if isinstance(predicate := ours.get("predicate"), str):
        ours["predicate"] = expand(predicate)
    key = key_of_iri(ours["predicate"]) if isinstance(predicate, str) else None
    ends = [end if type(end) is int else None for end in map(ours.get, ("subject", "object"))]
    theirs: Pattern
    if ours["kind"] == "node":
        theirs = {CLASS: "Thing"}
    elif ours["kind"] == "property":
        text = ours.get("value", {}).get("text")
        theirs = {CLASS: "Property", "key": key, "of": ends[0], "value": text}
    elif ours.get("predicate") == Term.MATCH.iri and None not in ends:
        theirs = {CLASS: "Match", "things": ends}
    else:
        theirs = {CLASS: "Connection", "label": key, "of": ends[0], "target": ends[1]}
    theirs = {name: part for name, part in theirs.items() if part is not None}
    if _our_pattern(theirs) != ours:
        raise BadValue("Polygenea cannot say this.")
    return theirs
