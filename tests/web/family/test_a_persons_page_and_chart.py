import re

from django.db import connection
from django.test.utils import CaptureQueriesContext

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
    life, about_data = words(page).split("Notes about the data")
    assert "Born 17 JAN 1820 · Thornton, Yorkshire Died 28 MAY 1849" in life
    assert "Burial · 30 MAY 1849 · Scarborough" in life
    assert "_MOOD" in about_data
    assert "_MOOD" not in life
    chart = words(client.get(link_called(page, "Ancestor chart")).text)
    assert re.search("Anne Brontë 1820 . 1849 Patrick Brontë Maria Branwell", chart)
    assert "29 DEC 1812" in words(client.get(page_of(record("@I2@"))).text)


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
