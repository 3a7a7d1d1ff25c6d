import json

import pytest

from tests.inference.support import NODE, inferred, install, link, rule, state, switch_set
from tests.support.world import add, ref

PARENTS = [NODE, NODE, link(0, "schema:parent", 1)]
KNOWS = rule(PARENTS, [link(0, "schema:knows", 1)])


@pytest.mark.parametrize(
    ("written", "reason"),
    [
        (
            rule([link(1, "schema:parent", 2), NODE, NODE], [link(1, "schema:knows", 2)]),
            "backwards",
        ),
        (rule([*PARENTS, NODE], [link(0, "schema:knows", 3)]), "unbound"),
        (rule(PARENTS, [{"kind": "link", "subject": 0, "predicate": "schema:knows"}]), "object"),
        (rule(PARENTS, [NODE, link(1, "schema:parent", 3)]), "never end"),
        ({**KNOWS, "set": "core"}, "built-in"),
        ([], "object"),
    ],
)
def test_a_faulty_rule_is_refused_with_the_reason(bob, written, reason):
    for address, more in (("rules/preview/", {}), ("rules/", {"mode": "automatic"})):
        refusal = bob.post(address, 400, rule=written, **more)
        assert reason in refusal["detail"]
        assert refusal["field"] == "rule"


def test_rules_that_make_things_for_each_other_cannot_both_run(world, root):
    def maker(sought, made):
        return rule([NODE, NODE, link(0, sought, 1)], [NODE, link(1, made, 3)])

    pair = maker("schema:parent", "schema:knows"), maker("schema:knows", "schema:parent")
    first, second = (ref(install(world, each, "off").subject) for each in pair)
    root.post(f"rules/{first}/mode/", 201, mode="automatic")
    assert "circle" in root.post(f"rules/{second}/mode/", 400, mode="automatic")["detail"]


def test_a_rule_is_previewed_proposed_and_accepted(world, bob, root, visitor):
    state(world, "a schema:parent b")
    state(world, "c schema:parent d", read="user:ann")
    trial = bob.post("rules/preview/", rule=KNOWS)
    assert (trial["count"], trial["complete"]) == (1, True)
    assert trial["conclusions"][0]["premises"][0]["subject"]["label"] == "a"
    proposal = bob.post("rules/", 201, rule=KNOWS, mode="automatic")
    address = f"rules/{proposal['versions'][0]['subject']}/"
    assert root.get(address)["sentences"] == ["When a has parent b", "then a has knows b"]
    visitor.get(address, 404)
    root.vote(proposal)
    assert root.get("status/")["lag"]["changesets"]
    world.work()
    assert root.get("status/")["lag"] == {"changesets": 0, "since": None}
    bob.get("status/", 403)
    assert visitor.all("rules/", limit=7)[-1] == visitor.get(address)
    assert inferred(None) == {("a", "knows", "b")}


def test_a_rule_does_not_give_away_a_hidden_record(world, ann, bob):
    secret = ref(world.node(world.ann, "Hideaway", read="user:ann"))
    written = rule(PARENTS, [link(0, "schema:knows", secret)])
    bob.post("rules/preview/", 404, rule=written)
    id = ref(install(world, written, "advisory").subject)
    child = ref(state(world, "a schema:parent b").subject)
    assert ann.get(f"rules/{id}/")["consequents"][0]["object"] == secret
    assert bob.get(f"rules/{id}/")["consequents"][0]["object"] == "restricted"
    assert secret not in json.dumps([bob.all("rules/"), bob.get(f"nodes/{id}/")])
    assert len(ann.all(f"nodes/{child}/suggestions/")) == 1
    assert bob.all(f"nodes/{child}/suggestions/") == []


def test_a_suggestion_from_a_private_claim_stays_a_draft(world, ann, bob):
    install(world, KNOWS, "advisory")
    address = (
        f"nodes/{ref(state(world, 'a schema:parent b', read='user:ann').subject)}/suggestions/"
    )
    [suggestion] = ann.all(address)
    assert bob.all(address) == []
    bob.post(f"{address}{suggestion['id']}/", 409)
    assert ann.post(f"{address}{suggestion['id']}/", 201)["versions"][0]["state"] == "draft"
    assert ann.all(address) == []


def test_a_suggestion_may_rest_on_inferred_claims_and_make_a_thing(world, ann):
    switch_set(world, "kinship")
    stated = state(world, "a schema:parent b")
    made = [NODE, link(0, "schema:subjectOf", 3), link(3, "schema:mentions", 1)]
    install(world, rule([NODE, NODE, link(0, "cb:ancestor", 1)], made), "advisory")
    world.work()
    address = f"nodes/{ref(stated.subject)}/suggestions/"
    [suggestion] = ann.all(address)
    first, second = ann.post(f"{address}{suggestion['id']}/", 201)["versions"][:2]
    assert first["object"] == second["subject"]
    source = world.sees(world.ann, stated.subject, "schema:subjectOf")[0].source
    assert source.content == {"antecedents": [ref(stated)], "rule": suggestion["rule"]["id"]}
    assert ann.all(address) == []


def test_a_rules_record_counts_what_the_reader_sees(world, ann, bob):
    born = {"kind": "property", "subject": 1, "predicate": "schema:birthDate"}
    same = {**born, "subject": 0, "same_target_as": 3}
    twins = rule([NODE, NODE, link(0, "schema:sibling", 1), born], [same])
    id = ref(install(world, twins, "advisory").subject)
    cases = [("1816-04", {}), ("1820", {}), ("1821", {"read": "user:ann"}), *[(None, {})] * 4]
    for number, (date, more) in enumerate(cases):
        pair = state(world, f"a{number} schema:sibling b{number}")
        world.fact(add(pair.object, "schema:birthDate", {"date": "1816"}))
        if date:
            world.fact(add(pair.subject, "schema:birthDate", {"date": date}, **more))
        elif number > 3:
            address = f"nodes/{ref(pair.subject)}/suggestions/"
            ann.post(f"{address}{ann.all(address)[0]['id']}/", 201)
    counts = {"could_apply": 7, "applied": 3, "agree": 1, "complete": True}
    assert ann.get(f"rules/{id}/record/") == {**counts, "disagree": 2, "likely_wrong": 2}
    assert bob.get(f"rules/{id}/record/") == {**counts, "disagree": 1, "likely_wrong": 2}
