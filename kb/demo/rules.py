"""The kinship rules at work, and one rule that only suggests."""

from kb.demo.stage import Demo
from kb.inference.sketching import Layout, Line, Sketch, Thing
from kb.lens import Lens
from kb.lens.rule_nodes import rule_set
from kb.lens.rules import Mode
from kb.moderation.ruling import propose_mode, propose_rule


def build(demo: Demo) -> None:
    admin = demo.users["admin"]
    kinship = rule_set(Lens.of(admin), "kinship")
    propose_mode(by=admin, chosen=kinship, mode=Mode.AUTOMATIC, comment="Work out relatives")

    child, parent, place = Thing("child"), Thing("parent"), Thing("place")
    sketch = Sketch(
        name="Parents lived where their child was born",
        when=[Line(child, "schema:parent", parent), Line(child, "schema:birthPlace", place)],
        then=[Line(parent, "schema:homeLocation", place)],
    )
    comment = "Usually true, so it only suggests"
    propose_rule(by=admin, rule=Layout(sketch).rule, mode=Mode.ADVISORY, comment=comment)
