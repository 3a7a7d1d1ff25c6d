import pytest

from kb.lens import Lens
from kb.lens.proofs.rules import rules
from kb.models import Proposal
from tests.inference.support import NODE, inferred, install, link, rule, state
from tests.support.pages import link_called, words
from tests.support.world import add, ref

HOSTILE = "<img src=x onerror=alert(1)>"
PARTS = ("subject", "predicate", "kind", "target")


def written(when, then, only_if=(), action="send", name="Mine"):
    """Form data from lines such as "a|parent|record|b"."""
    data = {"action": action, "name": name, "mode": "automatic"}
    sections = {"when": when, "then": then, "if": only_if}
    for section, lines in sections.items():
        parts = ("name", "op", "kind", "operand") if section == "if" else PARTS
        for number, line in enumerate(lines):
            fields = zip(parts, line.split("|"), strict=True)
            data |= {f"{section}{number}-{part}": text for part, text in fields}
    return data


@pytest.fixture
def family(world):
    return state(world, "Anne schema:parent Maria", "Maria schema:parent Thomas")


CHAIN = ["a|parent|record|b", "b|parent|record|c"]


def test_a_member_previews_and_proposes_and_a_sysadmin_decides(world, browsing, family):
    bob, data = browsing(world.bob), written(CHAIN, ["a|grand parent|record|c"], name=HOSTILE)
    assert "create it below" in words(bob.post("/rules/new/", data))
    data |= {"then0-predicate_id": "new", "then0-predicate_for": "grand parent"}
    preview = words(bob.post("/rules/new/", data | {"action": "preview"}))
    assert "When a has parent b and b has parent c then a has grand parent c" in preview
    assert "1 conclusion from the claims that you can see. Anne · grand parent · Thomas" in preview
    page = bob.post("/rules/new/", data)
    assert "waits for the group sysadmins" in words(page)
    assert HOSTILE not in page + bob.get("/rules/")
    world.work()
    assert not inferred(None)
    address = link_called(
        browsing(world.root).get(link_called(page, "Open proposal")),
        "&lt;img src=x onerror=alert(1)&gt;",
    )
    assert "then a has grand parent c" in words(browsing(world.root).get(address))
    browsing(world.carol).get(address, 404)
    assert "onerror" not in browsing(world.carol).get("/rules/")
    world.vote(world.root, Proposal.objects.latest("pk"))
    world.work()
    assert inferred(None) == {("Anne", "grand parent", "Thomas")}
    assert "Could apply 1 Applied 1" in words(browsing(None).get(address))


def test_tests_expressions_and_new_things_need_no_json(world, browsing):
    for name, born in (("Anne Brontë", "1820"), ("Patrick Brunty", "1777")):
        world.fact(add(world.node(world.ann, name), "schema:birthDate", {"date": born}))
    data = written(
        ["a|rdfs:label|any|x", "a|birth date|any|y"],
        [
            "a|schema:subjectOf|record|new e",
            "e|schema:startDate|any|y",
            "a|rdfs:comment|text|Née {x.1}",
        ],
        ["x|matches|any| (\\S+)$", "y|>|date|1800"],
    )
    data |= {"then0-predicate": "see also", "then1-predicate": "began"}
    for line in ("then0", "then1"):
        data |= {f"{line}-predicate_id": "new", f"{line}-predicate_for": data[f"{line}-predicate"]}
    data |= {"when0-predicate_id": "rdfs:label", "when0-predicate_for": "rdfs:label"}
    data |= {"then2-predicate_id": "rdfs:comment", "then2-predicate_for": "rdfs:comment"}
    text = words(browsing(world.root).post("/rules/new/", data))
    assert "y is after or more than “1800” then there is a new record" in text
    world.work()
    assert {said[1:] for said in inferred(None)} == {
        ("see also", "an unnamed record"),
        ("began", "1820"),
        ("description", "Née Brontë"),
    }


@pytest.mark.parametrize(
    ("when", "then", "only_if", "reason"),
    [
        (CHAIN, ["a|parent|record|d"], [], "Line 1 of “Then”: no line of “When” finds a record"),
        (CHAIN, ["claim 3|parent|record|a"], [], "no earlier line of “When” has the number 3"),
        (CHAIN, ["c|parent|record|new d"], [], "might never end"),
        (CHAIN, ["a|parent|record|Nobody at all"], [], "No record has this name"),
        (CHAIN, ["a|parent|date|soon"], [], "soon"),
        (CHAIN, ["a|parent|record|"], [], "Fill this in"),
        (["a|parent|any|x"], ["a|parent|text|y"], ["x|matches|any|("], "not a regular expression"),
        (["a|parent|any|x"], ["a|parent|text|{x.1}"], [], "Line 1 of “When” has no regular"),
    ],
)
def test_a_faulty_rule_is_refused_with_its_line(
    world, browsing, family, when, then, only_if, reason
):
    before = Proposal.objects.count()
    text = words(browsing(world.root).post("/rules/new/", written(when, then, only_if)))
    assert reason in text
    assert Proposal.objects.count() == before


def test_more_lines_keeps_what_was_typed_and_finds_no_fault(world, browsing):
    page = browsing(world.bob).post("/rules/new/", written(CHAIN, ["a|||"], action="lines"))
    assert 'name="when2-subject"' in page
    assert 'value="parent"' in page
    assert "Fill this in" not in page


def test_a_set_is_switched_on_in_one_step(world, browsing, family):
    address = "/rules/sets/kinship/mode/"
    assert "waits for" in words(browsing(world.bob).post(address, {"mode": "automatic"}))
    world.vote(world.root, Proposal.objects.latest("pk"))
    world.work()
    assert len(inferred(None)) == 3
    root = browsing(world.root)
    root.post(address, {"mode": "automatic"}, 409)
    root.post(address, {"mode": "sometimes"}, 400)
    root.post("/rules/sets/nothing/mode/", {"mode": "off"}, 404)
    assert "Published" in words(root.post(address, {"mode": "off"}))
    assert not inferred(None)


def test_a_hidden_constant_shows_as_restricted(world, browsing, family):
    secret = world.node(world.ann, "Hideaway", read="user:ann")
    made = install(
        world,
        rule([NODE, NODE, link(0, "schema:parent", 1)], [link(0, "schema:knows", ref(secret))]),
    )
    world.work()
    address = f"/rules/{made.subject.uuid}/"
    assert "Hideaway" in browsing(world.ann).get(address)
    for path in ("/rules/", address, f"/nodes/{made.subject.uuid}/"):
        page = browsing(world.bob).get(path)
        assert "knows a restricted record" in words(page)
        assert "Hideaway" not in page
        assert ref(secret) not in page
    assert "Could apply 0 Applied 0" in words(browsing(world.bob).get(address))


def test_every_built_in_rule_has_a_page(world, browsing, family):
    visitor = browsing(None)
    for each in rules(Lens.of(None)).values():
        name = each.content["name"].replace("predicate", "field")
        assert f"{name} When" in words(visitor.get(f"/rules/{each.id}/"))
