from kb import demo
from tests.support.api import Caller


def test_the_demo_has_a_duplicate_a_match_and_a_published_scenario(db):
    demo.load()
    visitor = Caller()
    [brunty] = visitor.all("search/", q="Patrick Brunty")
    assert brunty["id"] in {pair["second"] for pair in visitor.all("matches/duplicates/")}
    assert visitor.all("arcs/", predicate="cb:match")
    [scenario] = visitor.all("beliefs/")
    parents = [
        visitor.all("arcs/", predicate="schema:parent", inferred="false", beliefs=id)
        for id in (scenario["id"], "none")
    ]
    assert len(parents[0]) < len(parents[1])
