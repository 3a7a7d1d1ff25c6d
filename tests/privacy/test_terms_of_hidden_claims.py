"""A term that only hidden claims use can be used by anyone, and is announced to nobody."""

import json

import pytest

from kb.errors import NotFound
from kb.exchange.documents.imports import import_file
from kb.exchange.replication.feed import feed_page
from kb.ledger.moments import head
from kb.lens import Lens
from kb.lens.history.changesets import node_revisions
from kb.lens.records.references import find_node
from kb.moderation.administration.audiences import create_pattern
from tests.privacy.story import rule
from tests.support.world import add

SECRET = "https://example.org/illegitimateChildOf"


def finds(user, reference=SECRET, **slices):
    lens = Lens.of(user, **slices)
    listed = node_revisions(lens).filter(node__iri=reference).exists()
    try:
        assert find_node(lens, reference) and listed
    except NotFound:
        assert not listed
    return listed


@pytest.fixture
def mill(world):
    mill = world.node(world.ann, "Mill")
    world.fact(add(mill, SECRET, "Zanzibar", read="user:ann"), by=world.ann)
    return mill


def test_it_is_found_by_those_who_see_a_use_and_from_then_on(world, mill):
    assert [finds(each) for each in (None, world.bob, world.ann)] == [False, False, True]
    before = head()
    world.fact(add(mill, SECRET, "Everyone knows"), by=world.bob)
    assert finds(None) and not finds(None, as_of=before)


def test_the_feed_brings_it_with_the_first_claim_that_the_peer_sees(world, mill):
    page = feed_page(Lens.of(None))
    assert page["messages"] and SECRET not in json.dumps(page)
    world.fact(add(mill, SECRET, "Everyone knows"), by=world.ann)
    [message] = feed_page(Lens.of(None), page["cursor"])["messages"]
    [term], [version] = message["nodes"], message["versions"]
    assert (term["iri"], term["id"], term["implied"]) == (SECRET, version["predicate"], True)


def test_a_private_import_announces_none_of_its_terms(world, tmp_path):
    kind = "https://schema.org/Patient"
    path = tmp_path / "ward.ttl"
    path.write_text(f'<https://example.org/a> <{SECRET}> "b" ; a <{kind}> .')
    import_file(path=path, by=world.ann, read="user:ann")
    assert [finds(world.ann, term) for term in (SECRET, kind)] == [True, True]
    assert [finds(world.bob, term) for term in (SECRET, kind)] == [False, False]
    assert "://" not in json.dumps(feed_page(Lens.of(world.bob)))


def test_a_pattern_publishes_the_term_that_it_names(world, mill):
    named = {"predicate": SECRET, "subject_type": "schema:Person"}
    create_pattern(by=world.root, name="Kin", members="members", **named)
    assert finds(None)


def test_a_rule_that_has_run_makes_its_terms_known_to_its_readers(world, mill):
    unused = "https://example.org/unused"
    written = world.node(world.bob, rule=rule("Turn", unused, SECRET), read="user:bob")
    assert not finds(world.bob)
    world.fact(add(written, "cb:ruleMode", "automatic"), by=world.bob)
    world.work()
    assert [finds(world.bob, term) for term in (SECRET, unused)] == [True, True]
    assert [finds(None, term) for term in (SECRET, unused)] == [False, False]
