import pytest

from kb.exchange.formats.polygenea import STYLES
from kb.exchange.polygenea.rules import their_rule
from kb.inference.generalisation import generalise
from kb.lens import Lens
from kb.lens.proofs.inferred_claims import inferred_claims
from kb.lens.proofs.rules import Mode, rules
from kb.models import Node, NodeKind
from kb.moderation.drafting.rule_checks import mode_changes
from tests.support.polygenea import (
    CONCLUSIONS,
    FACTS,
    WORKED_CASE,
    R,
    bring,
    exported,
    nodes_of,
    written,
)


@pytest.mark.parametrize("style", STYLES)
def test_it_comes_back_as_it_went_in(world, tmp_path, style):
    nodes = nodes_of(WORKED_CASE)
    assert bring(tmp_path, written(nodes, style)).added == 10
    assert nodes_of(exported(style=style)) == nodes
    assert R in exported(document="research").splitlines()
    assert world.texts(None, predicate="rdfs:label")[-1] == "Tom"


def conclusions(world):
    return inferred_claims(Lens.of(world.root), limit=100)


def test_the_rule_concludes_the_three_types_once_it_is_switched_on(world, tmp_path):
    bring(tmp_path, f'{FACTS} {R} P("urn:claimbook:ruleMode",5,"automatic")')
    world.work()
    assert conclusions(world) == []
    rule = Node.objects.filter(kind=NodeKind.RULE).latest("pk")
    assert rules(Lens.operator())[rule.pk].mode == Mode.OFF

    world.propose(world.root, *mode_changes(Lens.of(world.root), [rule.pk], Mode.AUTOMATIC))
    world.work()
    [father] = world.sees(None, predicate="urn:polygenea:father")
    assert {(c.subject.id, c.predicate.label, c.value.text) for c in conclusions(world)} == {
        (father.subject.id, "type", "person"),
        (father.object.id, "type", "person"),
        (father.arc, "type", "biological"),
    }


def test_the_inference_generalises_to_the_rule(world, tmp_path):
    bring(tmp_path, f"{FACTS} I([3,1,4],) {CONCLUSIONS.replace('6)', '5)')}")
    made = their_rule(generalise(Lens.of(world.root), Node.objects.get(kind=NodeKind.INFERENCE)))
    expected = next(iter(nodes_of(R).values()))
    assert made.fields["antecedents"] == expected.fields["antecedents"]
    assert (
        sorted(made.fields["consequents"], key=lambda p: p["of"]) == expected.fields["consequents"]
    )


def test_a_rule_that_cannot_run_here_is_kept_with_a_warning(world, tmp_path):
    text = 'R([D("text/plain",),T(,0)],[P("seen",1,"yes")])'
    [warning] = bring(tmp_path, text).warnings
    assert "node 0" in warning
    assert "cannot be run" in warning
    assert exported().strip() == text
    assert bring(tmp_path, text).added == 0
