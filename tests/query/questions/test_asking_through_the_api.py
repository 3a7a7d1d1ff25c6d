import json
from itertools import chain, repeat
from types import SimpleNamespace
from urllib.parse import urlencode

from kb.query import deadline
from tests.query.paths.support import EX
from tests.support.api import Caller

QUESTION = {"type": EX + "Person", "columns": [EX + "born"], "sort": EX + "born"}


def test_paths_are_paged_and_carry_their_steps(people):
    def address(path="^home/(born|height)", **more):
        return f"paths/?{urlencode({'from': EX + 'Paris', 'path': path, **more})}"

    visitor = Caller()
    born, height = visitor.all(address(limit=1))
    assert (born["value"], height["value"]) == ({"date": "1816"}, {"number": 175})
    back, ahead = born["paths"][0]["steps"]
    assert (back["backwards"], back["node"]["label"], ahead["backwards"]) == (True, "Émile", False)
    assert born["properties"]["names"] == ["^home", "born"]
    fault = visitor.get(address("home//"), 400)
    assert fault["field"] == "path" and "character 6" in fault["detail"]
    hidden, absent = (visitor.get(address(to=EX + n), 404) for n in ("Hideout", "No"))
    assert hidden == absent
    [path] = visitor.get("connections/", to=EX + "Paris", **{"from": EX + "Émile"})["results"]
    assert path["properties"]["names"] == ["home"]


def test_a_question_is_answered_and_downloaded(people):
    visitor, asked = Caller(), json.dumps(QUESTION)
    rows = visitor.all("ask/", question=asked, limit=3)
    assert [row["label"] for row in rows] == ["Zoe", "Émile", "Anne", "Bare"]
    assert rows[1]["cells"][0]["values"][0]["value"] == {"date": "1816"}
    file = visitor.send("get", "ask/download/", query={"question": asked}).getvalue()
    assert file.decode("utf-8-sig").splitlines()[2].startswith("Émile,1816,")
    for bad in ("{", "[" * 5000, "3", '{"type": "x:absent"}'):
        assert visitor.get("ask/", 400, question=bad)["field"] == "question"


def test_an_answer_has_ten_seconds_and_a_download_fifty(people, monkeypatch):
    def after(seconds, route):
        clock = chain([0], repeat(seconds))
        monkeypatch.setattr(deadline, "time", SimpleNamespace(monotonic=lambda: next(clock)))
        return Caller().send("get", route, query={"question": json.dumps(QUESTION)})

    for route, limit in (("ask/", 10), ("ask/download/", 50)):
        assert after(limit - 0.01, route).status_code == 200
        late = after(limit + 0.01, route)
        assert late.status_code == 413 and f"after {limit} seconds" in late.json()["detail"]


def test_a_saved_query_is_shared_with_its_audience_and_changed_by_its_author(people):
    ann, bob, visitor = Caller(people.ann), Caller(people.bob), Caller()
    saved = ann.post("queries/", 201, name="Births", question=QUESTION)
    address = f"queries/{saved['id']}/"
    for tail in ("", "results/", "download/"):
        bob.get(address + tail, 404)
    assert bob.all("queries/") == []
    ann.patch(address, read="user:bob")
    assert bob.get(address + "results/")["count"] == 4
    assert bob.all("queries/") == [saved | {"read": None}]
    visitor.get(address, 404)
    bob.patch(address, 403, name="Mine")
    bob.delete(address, 403)
    assert ann.patch(address, 400, read="group:none")["field"] == "read"
    ann.delete(address)
    ann.get(address, 404)


def test_a_saved_query_runs_with_the_openers_rights_and_hides_what_it_mentions(people):
    conditions = [{"test": "links_to", "record": EX + "Hideout"}]
    question = QUESTION | {"conditions": conditions}
    ann, visitor = Caller(people.ann), Caller()
    saved = ann.post("queries/", 201, name="Lodgers", question=question, read="everyone")
    address = f"queries/{saved['id']}/"
    assert [who.get(address + "results/")["count"] for who in (ann, visitor)] == [1, 0]
    assert visitor.get(address)["question"]["conditions"][0]["record"] == "restricted"
    page = visitor.client.get(f"/ask/{saved['id']}/").text
    assert "links to <bdi>a restricted record" in page
    assert "Hideout" not in page and str(people.records["Hideout"].uuid) not in page
