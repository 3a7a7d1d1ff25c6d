from kb.models import Proposal
from tests.inference.support import state
from tests.support.api import Caller
from tests.support.beliefs import id_of, implies, scenario
from tests.support.editing_forms import visit
from tests.support.pages import page_of
from tests.support.world import add, ref, remove, states

HOSTILE = "<script>alert(1)</script>"


def people(world, names, **fields):
    return [world.node(world.ann, name, **fields) for name in names]


def match(world, one, other, predicate="cb:match", **more):
    return world.fact(add(id_of(one), predicate, other, **more))


def combined(caller, thing, **query):
    arcs = caller.all(f"nodes/{id_of(thing)}/combined/", limit=2, **query)
    return sorted(arc["value"]["text"] for arc in arcs if arc["value"])


def test_a_match_is_reviewed_by_both_owners_and_keeps_its_source(world):
    mine, theirs = world.node(world.ann, "Anne"), world.node(world.bob, HOSTILE)
    assert f"{theirs.uuid}/" in visit(world.ann, page_of(mine, "match/?q=alert")).html
    page = visit(world.ann, page_of(mine, f"match/{theirs.uuid}/"))
    assert "&lt;script&gt;alert" in page.html and HOSTILE not in page.html
    page.send(source="Parish register")
    proposal = Proposal.objects.latest("pk")
    assert states(proposal) == ["submitted"]
    world.vote(world.bob, proposal)
    for tail in ("", "combined/"):
        shown = visit(None, page_of(mine, tail))
        assert "is the same as" in shown.text and "Parish register" in shown.text
        assert HOSTILE not in shown.html
    assert visit(world.ann, page_of(mine, f"match/{mine.uuid}/")).status == 400


def test_matches_of_matches_combine_and_separate_exactly(world):
    a, b, c, d = people(world, "ABCD")
    first = match(world, a, b)
    match(world, first, c)
    match(world, d, c)
    world.fact(add(first.arc, "cb:meta-comment", "sure"))
    bob = Caller(world.bob)
    for thing in (a, d, first):
        assert combined(bob, thing) == [*"ABCD", "sure"]
    assert "further matches: C · D" in visit(None, page_of(a)).text
    assert "Said of the match" in visit(None, page_of(d, "combined/")).text
    assert "A matched with B" in visit(world.bob, f"/nodes/{id_of(first)}/match/{d.uuid}/").text
    doubt = ref(scenario(world.bob, first))
    assert [combined(bob, x, beliefs=doubt) for x in (a, b, c)] == [["A"], ["B"], ["C", "D"]]
    world.fact(remove(first))
    assert [combined(bob, x) for x in (a, b)] == [["A"], ["B"]]


def test_a_rule_can_conclude_a_match(world):
    implies(world, "schema:sameAs", "cb:match")
    said = state(world, "A schema:sameAs B")
    world.fact(add(said.object, "rdfs:comment", "of B"))
    world.work()
    assert combined(Caller(), said.subject) == ["of B"]
    assert "of B" in visit(None, page_of(said.subject, "combined/")).text


def test_a_contradiction_is_pointed_out_and_not_refused(world):
    a, b, c, d = people(world, "ABCD")
    chain = [match(world, a, b), match(world, c, b)]
    match(world, a, d, "owl:differentFrom")
    visit(world.ann, page_of(a, f"match/{c.uuid}/")).send(verdict="different")
    [found] = Caller().all("matches/contradictions/")
    assert found["denial"]["object"] == ref(c)
    assert [each["id"] for each in found["chain"]] == [ref(each) for each in chain]
    assert "A is not C" in visit(None, "/matches/contradictions/").text
    assert "two of these are different" in visit(None, page_of(b)).text
    assert "C is the same as B" in visit(None, "/matches/accepted/").text


def test_a_hidden_record_or_match_joins_nothing(world):
    a, c, d = people(world, "ACD")
    [secret] = people(world, ["Secret"], read="user:ann")
    for end in (a, c):
        match(world, end, secret)
    match(world, a, d, read="user:ann")
    match(world, a, c, "owl:differentFrom")
    assert combined(Caller(world.ann), a) == [*"ACD", "Secret"]
    bob = Caller(world.bob)
    assert bob.get(f"nodes/{a.uuid}/combined/")["members"] == [ref(a)]
    assert bob.all("matches/contradictions/") == []
    assert "The same as" not in visit(world.bob, page_of(a)).text
