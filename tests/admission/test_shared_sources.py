"""Two members who give the same source share it, and neither gets a say over the other's claims."""

import pytest

from kb.errors import NotAllowed
from kb.lens import Lens
from kb.moderation.drafting.proposals import submit
from tests.support.documents import exported_text
from tests.support.world import add, states, versions

CENSUS = {"title": "1881 census"}


def cite(world, by, text, read=None, **options):
    claim = add(world.node(by), "rdfs:comment", text, source="_:s", read=read)
    return world.propose(by, claim, nodes={"_:s": {"citation": CENSUS}}, **options)


def source_of(proposal):
    return versions(proposal)[0].source


@pytest.mark.parametrize("atomic", [False, True])
def test_the_first_cannot_hide_it_or_paywall_the_seconds_claims(world, atomic):
    census = source_of(cite(world, world.ann, "Weaver"))
    assert source_of(cite(world, world.bob, "Miller", atomic=atomic)) == census

    with pytest.raises(NotAllowed):
        world.update(census, world.ann, read="user:ann")
    for mark, value in (("cb:meta-paywall-owner", "Ann"), ("cb:meta-quality", "low")):
        assert states(world.propose(world.ann, add(census, mark, value))) == ["submitted"]
    assert "Miller" in exported_text(None)


def test_a_source_that_is_paywalled_already_is_not_shared(world):
    census = source_of(cite(world, world.ann, "Weaver"))
    world.propose(world.ann, add(census, "cb:meta-paywall-owner", "Ann"))

    assert source_of(cite(world, world.bob, "Miller")) != census
    assert "Miller" in exported_text(None) and "Weaver" not in exported_text(None)


def test_a_private_claim_does_not_share_anothers_public_source(world):
    census = source_of(cite(world, world.ann, "Weaver"))
    assert source_of(cite(world, world.bob, "Miller", read="user:bob")) != census
    assert world.update(census, world.ann, read="user:ann").read_id


def test_a_draft_neither_stops_the_first_from_hiding_it_nor_loses_its_citation(world):
    census = source_of(cite(world, world.ann, "Weaver"))
    draft = cite(world, world.bob, "Miller", submit=False, atomic=True)
    world.update(census, world.ann, read="user:ann")
    submit(proposal=draft, by=world.bob)

    [claim] = world.sees(None, versions(draft)[0].subject)
    assert claim.source.label == "1881 census"


def test_an_owner_can_still_hide_a_source_that_someone_merely_cites(world):
    diary = world.node(world.ann, citation={"title": "Diary"})
    world.fact(add(world.node(world.bob), "rdfs:comment", "Wet", source=str(diary.uuid)), world.bob)
    world.update(diary, world.ann, read="user:ann")
    assert not Lens.of(world.bob).nodes().filter(pk=diary.pk).exists()


@pytest.mark.parametrize("read", [None, "user:bob"])
def test_a_polygenea_file_shares_a_citation_on_the_same_terms(world, put, read):
    census = source_of(cite(world, world.ann, "Weaver"))
    put(world.bob, "mine.txt", 'C(title="1881 census") T("a",) P("job",1,"Miller",0)', read=read)
    [claim] = world.sees(world.bob, predicate="urn:polygenea:job")

    assert (claim.source.id == census.uuid) == (read is None)
    if read is None:
        with pytest.raises(NotAllowed):
            world.update(census, world.ann, read="user:ann")
