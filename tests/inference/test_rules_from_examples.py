import pytest

from kb.errors import Invalid
from kb.inference.generalisation import generalise, questions
from kb.inference.sentences import names_in, sentences
from kb.inference.trials import preview_rule
from kb.lens import Lens
from tests.inference.support import NODE, inferred, install, link, state
from tests.support.world import add, ref, versions

FATHER, TYPE = "https://example.org/father", "https://example.org/type"


def typed(position, text):
    return {"kind": "property", "subject": position, "predicate": TYPE, "value": {"text": text}}


FATHERS_ARE_PEOPLE = {
    "antecedents": [NODE, NODE, link(1, FATHER, 0)],
    "consequents": [typed(0, "person"), typed(1, "person"), typed(2, "biological")],
}


def conclude(world, antecedents, *changes):
    nodes = {"_:i": {"inference": {"antecedents": [ref(each) for each in antecedents]}}}
    sourced = ({**change, "source": "_:i"} for change in changes)
    return versions(world.propose(world.ann, *sourced, nodes=nodes))[0].source


def in_words(lens, rule):
    return " ".join(map(str, sentences(rule, names_in(lens, [rule]))))


@pytest.mark.parametrize("listed", ["things and arc", "nothing but the arc"])
def test_an_example_about_a_father_becomes_the_general_rule(world, listed):
    arc = state(world, f"Tom {FATHER} Dad")
    inference = conclude(
        world,
        [arc.object, arc.subject, arc.arc] if listed == "things and arc" else [arc.arc],
        add(arc.object, TYPE, "person"),
        add(arc.subject, TYPE, "person"),
        add(arc.arc, TYPE, "biological"),
    )
    assert generalise(Lens.of(world.bob), inference) == FATHERS_ARE_PEOPLE


def test_a_rule_can_conclude_something_about_an_arc(world):
    arc = state(world, f"Tom {FATHER} Dad")
    trial = preview_rule(Lens.of(world.bob), FATHERS_ARE_PEOPLE)
    assert trial.conclusions[2].change["subject"] == ref(arc.arc)
    install(world, FATHERS_ARE_PEOPLE)
    world.work()
    assert inferred(None) == {
        ("Tom", "type", "person"),
        ("Dad", "type", "person"),
        ("a claim", "type", "biological"),
    }


def test_each_answer_narrows_the_rule(world):
    parent, kind = state(world, "Anne schema:parent Pat", "Pat rdf:type schema:Person")
    name = world.fact(add(parent.object, "schema:familyName", "Brontë"))
    conclusion = add(parent.subject, "schema:familyName", "Brontë")
    lens, inference = Lens.of(world.bob), conclude(world, [parent, kind, name], conclusion)
    asked = {question.text: question for question in questions(lens, inference)}

    def keeping(*texts):
        return in_words(lens, generalise(lens, inference, keep=[asked[t].id for t in texts]))

    assert keeping() == (
        "When a has parent b and c has type d and e has family name x"
        " then a has family name “Brontë”"
    )
    assert keeping(*(text for text in asked if asked[text].suggested)) == (
        "When a has parent b and b has type Person and b has family name x"
        " only if b is another record than a then a has family name x"
    )
    assert "x equals “Brontë”" in keeping("The value is “Brontë” itself")
    assert keeping("It is “Pat” itself").startswith("When a has parent Pat and Pat has type")
    with pytest.raises(Invalid, match="not one of the questions"):
        generalise(lens, inference, keep=["luck"])


def test_a_hidden_premise_is_no_part_of_the_example(world):
    seen = state(world, "Anne schema:parent Pat")
    hidden = state(world, "Anne schema:spouse Secret", read="user:ann")
    inference = conclude(world, [seen, hidden], add(seen.subject, "schema:knows", seen.object))
    assert "spouse" in str(generalise(Lens.of(world.ann), inference))
    bob = Lens.of(world.bob)
    assert in_words(bob, generalise(bob, inference)) == "When a has parent b then a has knows b"
    assert "Secret" not in str(questions(bob, inference))
