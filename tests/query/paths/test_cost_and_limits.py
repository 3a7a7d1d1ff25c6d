import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.users import create_user
from kb.errors import OverLimit
from kb.lens import Lens
from kb.query.deadline import time_limit
from kb.query.paths import PathLimits, connections
from tests.query.paths.support import answers, ask, link, state


def queries(*arguments):
    with CaptureQueriesContext(connection) as made:
        ask(*arguments)
    return len(made)


def test_queries_follow_depth_and_not_breadth(world):
    def tree(name, width, depth):
        for branch in range(width):
            nodes = [name, *(f"{name}{branch}x{level}" for level in range(depth))]
            yield from (link(nodes[n], "p", nodes[n + 1]) for n in range(depth))

    state(world, *tree("Thin", 1, 2), *tree("Wide", 15, 2), *tree("Deep", 1, 4))
    thin, wide, deep = (queries(None, start, "p+") for start in ("Thin", "Wide", "Deep"))
    assert thin == wide < deep <= thin + 2 * 3


def test_a_billion_paths_are_coalesced_in_a_few_states(world):
    prices = ("3", "1", "2", "4")
    state(world, *(link(f"N{n}", "p", f"N{n + 1}", price=p) for n in range(15) for p in prices))
    last = answers(None, "N0", "p+", limits=PathLimits(states=16))["N15"]
    assert last.properties["price"] == last.paths[0].properties["price"] == 15_000_000
    assert len(last.paths) == 3


def test_each_limit_stops_a_query_with_a_message(world):
    state(world, *(link(f"N{n}", "p", f"N{n + 1}") for n in range(4)))
    limits = {"seconds": 0, "arcs": 3, "states": 3, "answers": 3, "length": 3}
    words = ["0 seconds", "3 claims", "3 partial", "3 answers", "3 steps"]
    for (name, limit), said in zip(limits.items(), words, strict=True):
        with pytest.raises(OverLimit, match=said):
            ask(None, "N0", "p+", limits=PathLimits(**{name: limit}))
    assert len(ask(None, "N0", "p+", limits=PathLimits(arcs=4, states=5, answers=4, length=4))) == 4


def test_the_audiences_of_parallel_paths_combine_into_1024_clauses_and_no_more(world):
    people = [f"user:{create_user(name=f'u{number}').username}" for number in range(66)]
    for start, split, stop in (("Fits", 32, 64), ("Over", 25, 66)):  # 32 × 32, and 25 × 41
        audiences = (people[:split], people[split:stop])
        state(world, *(link(start, "p", "End", read=" AND ".join(each)) for each in audiences))
    unhurried = PathLimits(seconds=3600)
    found = answers(world.root, "Fits", "p", limits=unhurried)
    assert len(found["End"].properties["security"]) == 1024
    with pytest.raises(OverLimit, match="1024 conditions"):
        answers(world.root, "Over", "p", limits=unhurried)


def connection_between(world, one, other):
    one, other = (world.records[name].pk for name in (one, other))
    found = connections.find_connections(Lens.of(None), one=one, other=other)
    return [len(path.steps) for path in found.paths], found.complete


def test_a_connection_has_twelve_links_at_most(world):
    state(world, *(link(f"N{n}", "p", f"N{n + 1}") for n in range(13)))
    assert connection_between(world, "N0", "N12") == ([12], True)
    assert connection_between(world, "N0", "N13") == ([], False)


def test_a_connection_is_given_up_past_its_number_of_records(world, monkeypatch):
    state(world, *(link(f"N{n}", "p", f"N{n + 1}") for n in range(5)))
    monkeypatch.setattr(connections, "MAX_RECORDS", 4)
    assert connection_between(world, "N0", "N4") == ([4], True)
    assert connection_between(world, "N0", "N5") == ([], False)


def test_the_database_is_stopped_too_and_goes_on_answering(db):
    endless = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT COUNT(*) FROM n"
    with pytest.raises(OverLimit), time_limit(0.05), connection.cursor() as cursor:
        cursor.execute(endless)
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1")
        assert cursor.fetchone() == (1,)
