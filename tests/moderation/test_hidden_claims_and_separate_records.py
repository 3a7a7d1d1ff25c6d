"""A later put does not publish a hidden claim because one of its IRIs has got a second node."""

import pytest

from kb.lens import Lens
from tests.support.reference_sharing import COMMENT
from tests.support.sharing_site import RealSite
from tests.support.world import change

BORN, DIARY, TOWER = (f"https://example.org/{name}" for name in ("born", "diary", "tower"))
DESCRIPTION, RESPELT = (BORN, COMMENT, "The year of birth"), (TOWER, BORN, "c. 1078")


@pytest.mark.parametrize("described_in", ["another file", "the same file"])
def test_a_respelt_claim_stays_hidden_when_its_predicate_is_set_apart(
    world, tmp_path, described_in
):
    site = RealSite(world, tmp_path)
    site.put("bob", "sights", [(TOWER, BORN, "1078")])
    world.propose(world.bob, change(Lens.of(world.bob).arcs().get(text="1078"), read="user:bob"))
    # Ann uses the predicate unseen, so describing it gives Bob a separate record.
    site.put("ann", "diary", [(DIARY, BORN, "1990")], read="user:ann")
    if described_in == "another file":
        site.put("bob", "fields", [DESCRIPTION])
        site.put("bob", "sights", [RESPELT])
    else:
        site.put("bob", "sights", [DESCRIPTION, RESPELT])
    assert site.triples("bob") == [DESCRIPTION, RESPELT]
    assert site.triples(None) == [DESCRIPTION]
