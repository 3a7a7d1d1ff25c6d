"""The kinship rules at work, and one rule that only suggests."""

from kb.demo.stage import Demo
from kb.inference.sketches import AnyRecord, Layout, Sketch, SketchLine
from kb.lens import Lens
from kb.lens.proofs.rule_lookup import rule_set
from kb.lens.proofs.rules import Mode
from kb.moderation.drafting.rule_proposals import propose_mode, propose_rule


def build(demo: Demo) -> None:
    admin = demo.users["admin"]
    kinship = rule_set(Lens.of(admin), "kinship")
    propose_mode(by=admin, chosen=kinship, mode=Mode.AUTOMATIC, comment="Work out relatives")

    child, parent, place = AnyRecord("child"), AnyRecord("parent"), AnyRecord("place")
    sketch = Sketch(
        name="Parents lived where their child was born",
        when=[
            SketchLine(child, "schema:parent", parent),
            SketchLine(child, "schema:birthPlace", place),
        ],
        then=[SketchLine(parent, "schema:homeLocation", place)],
    )
    comment = "Usually true, so it only suggests"
    propose_rule(by=admin, rule=Layout(sketch).rule, mode=Mode.ADVISORY, comment=comment)
