"""A shared term that only someone's private claims use changes nothing for anyone else."""

import pytest

from kb.models import Version
from tests.support.reference_sharing import COMMENT
from tests.support.sharing_site import RealSite

LONDON, DIARY, TOWER = (f"https://example.org/{name}" for name in ("london", "diary", "tower"))


@pytest.fixture
def site(world, tmp_path):
    world.group("inner", world.bob, world.carol)
    return RealSite(world, tmp_path)


def point_at_london_in_private(site):
    site.put("ann", "diary", [(DIARY, COMMENT, LONDON)], read="user:ann")


def test_it_does_not_outrank_a_record_that_the_writer_sees(world, site):
    world.node(world.carol, iri=LONDON, read="group:inner")
    point_at_london_in_private(site)
    assert site.propose("bob", (LONDON, COMMENT, "A city")) == {("subject", "user:carol")}
    assert site.put("bob", "sights", [(TOWER, COMMENT, LONDON)]) == {("object", "user:carol")}


def test_it_does_not_let_a_put_publish_again_what_a_closed_record_hides(world, site):
    london, triples = world.node(world.carol, iri=LONDON), [(LONDON, COMMENT, "A city")]
    site.put("bob", "cities", triples)
    world.vote(world.carol, site.last_proposal)
    world.update(london, world.carol, read="user:carol")
    point_at_london_in_private(site)
    stored = Version.objects.count()
    site.put("bob", "cities", triples)
    assert Version.objects.count() == stored
