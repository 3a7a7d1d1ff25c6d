import re

from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.exchange.documents.imports import import_file
from tests.support.cases import CASES
from tests.support.pages import link_called, page_of, words
from tests.support.trees import bring_in, gedcom, record


def line_of(people, *, loop=False):
    records = ""
    for n in range(people):
        records += f"0 @I{n}@ INDI\n1 NAME Person /Number{n}/\n1 BIRT\n2 DATE {1800 - 20 * n}\n"
        if n or loop:
            records += f"0 @F{n}@ FAM\n1 HUSB @I{n}@\n1 CHIL @I{(n - 1) % people}@\n"
    return gedcom(records)


def test_a_persons_page_tells_their_life_and_leads_to_the_chart(world, client, tmp_path):
    bring_in(tmp_path, "tree.ged", gedcom())
    page = client.get(page_of(record("@I1@"))).text
    life = shown(client, "@I1@")
    assert "Born 17 January 1820 Place of birth Thornton, Yorkshire Died 28 May 1849" in life
    assert life.count("17 January 1820") == 1
    assert "Burial 30 May 1849 · Scarborough" in life
    assert "_MOOD" in shown(client, "@I1@", "table/")
    assert "_MOOD" not in life
    chart = words(client.get(link_called(page, "Ancestor chart")).text)
    assert re.search("Anne Brontë 1820 . 1849 Patrick Brontë Maria Branwell", chart)
    assert "Marriage 29 December 1812" in shown(client, "@I2@")


def test_the_chart_stops_at_the_chosen_generation_and_leads_on(world, client, tmp_path):
    bring_in(tmp_path, "tree.ged", line_of(12))
    with CaptureQueriesContext(connection) as queries:
        page = client.get(page_of(record("@I0@"), "ancestors/")).text
    assert len(queries) < 18
    assert "Number4" in page
    assert "Number5" not in page
    assert link_called(page, "Earlier") == page_of(record("@I4@"), "ancestors/")
    assert "Number8" not in client.get(page_of(record("@I0@"), "ancestors/?generations=99")).text


def test_a_loop_ends(world, client, tmp_path):
    bring_in(tmp_path, "tree.ged", line_of(2, loop=True))
    chart = words(client.get(page_of(record("@I0@"), "ancestors/")).text)
    assert chart.count("Number1") == chart.count("Also elsewhere in this chart") == 1


def test_the_chart_shows_nothing_of_a_hidden_parent_or_beyond(world, client, tmp_path):
    bring_in(tmp_path, "tree.ged", line_of(4))
    world.update(record("@I2@"), world.root, read="group:sysadmins")
    page = client.get(page_of(record("@I0@"), "ancestors/?generations=2")).text
    assert "Number1" in page
    assert link_called(page, "Earlier") is None
    assert not re.search("Number[23]", client.get(page_of(record("@I0@"), "ancestors/")).text)
    assert client.get(page_of(record("@I2@"), "ancestors/")).status_code == 404


def shown(client, xref, tab=""):
    """A page's words, without footnote numbers and relatives' years."""
    page = client.get(page_of(record(xref), tab)).text
    return words(re.sub(r'<sup.*?</sup>|<bdi class="meta years">.*?</bdi>', "", page))


def test_adoptive_parents_are_marked(world, client):
    import_file(path=CASES / "gedcom/adopted.ged", by=None)
    marked = "Alf Adopter adoptive · Amy Adopter adoptive · Bert Birthfather · Bess Birthmother"
    assert f"Parents {marked}" in shown(client, "@I1@", "table/")
    assert f"Parents {marked.replace(' ·', '')}" in shown(client, "@I1@")
    assert "Children Ada Child adopted" in shown(client, "@I4@")
    chart = shown(client, "@I1@", "ancestors/")
    assert len(re.findall(r"Adopter \d+ . \d+ adoptive", chart)) == chart.count("adoptive") == 2


def test_step_and_disproven_parents_are_shown_and_are_no_ancestors(world, client):
    import_file(path=CASES / "gedcom/step-frel.ged", by=None)
    assert "Parents Meg Mother Step-parents Stan Stepfather" in shown(client, "@I1@")
    assert "Disproven parents Gus Stansfather" in shown(client, "@I5@")
    assert "Siblings" not in shown(client, "@I2@") + shown(client, "@I5@")
    assert "Stan" not in shown(client, "@I1@", "ancestors/") + shown(client, "@I5@", "ancestors/")


def test_siblings_need_no_known_parents(world, client):
    import_file(path=CASES / "gedcom/siblings.ged", by=None)
    assert "Siblings Sol Orphan" in shown(client, "@I1@")


def test_half_siblings_are_marked_and_hidden_ones_left_out(world, client, tmp_path):
    names = ("Pa", "Ma", "Mb", "Own", "Full", "Half", "Taken", "Lodger")
    tree = "".join(f"0 @{name}@ INDI\n1 NAME {name}\n1 DEAT Y\n" for name in names) + (
        "0 @Young@ INDI\n1 NAME Young\n"
        "0 @F1@ FAM\n1 HUSB @Pa@\n1 WIFE @Ma@\n1 CHIL @Own@\n1 CHIL @Full@\n1 CHIL @Young@\n"
        "1 CHIL @Taken@\n2 PEDI adopted\n1 CHIL @Lodger@\n2 PEDI foster\n"
        "0 @F2@ FAM\n1 HUSB @Pa@\n1 WIFE @Mb@\n1 CHIL @Half@\n1 _NMR\n"
    )
    bring_in(tmp_path, "tree.ged", gedcom(tree))
    page = shown(client, "@Own@")
    assert "Siblings Full Taken by adoption Half half" in page
    assert not re.search("Young|Lodger", page)
    assert "Spouses Ma Partners Mb" in shown(client, "@Pa@")


def test_more_siblings_take_no_more_queries(world, client, tmp_path):
    def queries(children, tab):
        tree = "".join(f"0 @I{n}@ INDI\n1 DEAT Y\n" for n in range(children + 1))
        tree += "0 @F@ FAM\n1 HUSB @I0@\n"
        tree += "".join(f"1 CHIL @I{n + 1}@\n" for n in range(children))
        bring_in(tmp_path, "tree.ged", gedcom(tree))
        address = page_of(record("@I1@"), tab)
        with CaptureQueriesContext(connection) as made:
            assert "Siblings" in client.get(address).text
        return len(made)

    # Naming the family after its partners is among them.
    assert queries(2, "table/") == queries(30, "table/") <= 16
    assert queries(2, "") == queries(30, "") <= 20
