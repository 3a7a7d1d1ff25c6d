from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.lens.records import family_descendants
from tests.support.api import Caller
from tests.support.families import bring_in_family
from tests.support.pages import links, page_of, words

COUSINS = ("Gus+Gwen: Bea Abe", "Abe+Ada: Carl", "Ben+Bea: Dora", "Carl+Dora: Kit", "Kit+: Lou")


def chart(client, person, query=""):
    return client.get(page_of(person, f"descendants/{query}")).text


def test_children_stand_eldest_first_with_their_other_parent(world, client, tmp_path):
    families = ["Hal+Jane: Ed", "Hal+Kate: Zoe Mary(adopted)"]
    people = bring_in_family(tmp_path, families, born={"Ed": 1537, "Zoe": 1516, "Mary": 1540})
    assert words(chart(client, people["Hal"])).endswith(
        "3 descendants are shown. Hal married Jane married Kate Zoe 1516 – Child of Kate "
        "Mary 1540 – adopted Child of Kate Ed 1537 – Child of Jane"
    )
    assert "No children are shown" in chart(client, people["Ed"])


def test_the_children_of_cousins_are_drawn_once(world, client, tmp_path):
    people = bring_in_family(tmp_path, COUSINS)
    text = words(chart(client, people["Gus"], "?generations=5"))
    assert (text.count("Kit"), text.count("Lou"), text.count("Also elsewhere")) == (2, 1, 1)
    listed = Caller().get(f"nodes/{people['Gus'].uuid}/descendants/")["people"]
    assert [each["label"] for each in listed] == ["Gus", "Abe", "Carl", "Kit", "Bea", "Dora"]
    assert listed[3]["children_left_out"] == 1


def test_a_loop_ends(world, client, tmp_path):
    people = bring_in_family(tmp_path, ["Al+: Bo", "Bo+: Al"])
    assert words(chart(client, people["Al"])).endswith("Al Bo Al Also elsewhere in this chart")


def test_what_does_not_fit_is_a_link_away(world, client, tmp_path, monkeypatch):
    people = bring_in_family(tmp_path, COUSINS)
    assert page_of(people["Kit"], "descendants/") in links(chart(client, people["Gus"]))
    monkeypatch.setattr(family_descendants, "MAX_DESCENDANTS", 3)
    page = chart(client, people["Gus"])
    assert "3 descendants are shown" in words(page)
    assert page_of(people["Bea"], "descendants/") in links(page)


def test_queries_do_not_follow_the_number_of_people(world, client, tmp_path):
    families = ["Top+: " + " ".join(f"C{n}" for n in range(30))]
    people = bring_in_family(tmp_path, families + [f"C{n}+W{n}: G{n}" for n in range(30)])
    with CaptureQueriesContext(connection) as queries:
        assert "G29" in chart(client, people["Top"])
    assert len(queries) < 35


def test_hidden_people_leave_no_trace(world, client, tmp_path):
    people = bring_in_family(tmp_path, ["Hal+Jane: Ed", "Hal+Kate: Zoe", "Zoe+: Tim", "Ed+: Pip"])
    for name in ("Kate", "Ed", "Tim"):
        world.update(people[name], world.root, read="group:sysadmins")
    page = words(chart(client, people["Hal"], "?generations=2"))
    assert page.endswith("1 descendant is shown. Hal married Jane Zoe")
    assert "Pip" not in chart(client, people["Hal"])
