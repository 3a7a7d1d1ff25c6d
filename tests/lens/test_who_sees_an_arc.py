import pytest
from django.contrib.auth.models import AnonymousUser

from kb.lens import Lens
from kb.lens.history.changesets import changesets, node_revisions
from kb.lens.records.claims import claims
from kb.lens.records.names import describe
from kb.lens.review.proposals import proposals, versions_in
from kb.moderation.administration.groups import update_group
from kb.moderation.drafting.proposals import submit
from kb.query.search import search
from tests.support.world import add, change, ref, remove


@pytest.fixture
def anne(world):
    return world.node(world.ann, "Anne")


def test_a_formula_admits_just_those_who_meet_it(world, anne):
    world.group("adults", world.bob, world.carol)
    world.group("staff", world.group("interns", world.carol), world.dave)
    secret = world.fact(add(anne, "rdfs:comment", "Shy", read="group:adults AND group:staff"))
    readers = None, world.bob, world.carol, world.dave, world.ann, world.root
    assert [world.can_see(r, secret) for r in readers] == [False, False, True, False, True, True]
    update_group(by=world.root, name="interns", members=[])
    assert not world.can_see(world.carol, secret)


@pytest.mark.parametrize("part", ["subject", "predicate", "object"])
def test_hiding_any_part_hides_the_arc_its_past_and_all_said_about_it(world, part):
    link = world.fact(add(*(world.node(world.ann) for _ in range(3))))
    comment = world.fact(add(link, "cb:meta-comment", "Hm"))
    world.fact(add(world.node(world.bob), "schema:citation", comment.arc))
    assert len(world.sees(world.bob)) == 3
    world.update(getattr(link, part), world.ann, read="user:ann")
    assert world.sees(world.bob) == world.sees(world.bob, as_of=link.opened_id) == []
    assert not Lens.of(world.bob).versions().exists()
    assert len(world.sees(world.ann)) == 3


def test_narrowing_an_arc_hides_what_is_said_about_it_and_its_old_versions(world, anne):
    first = world.fact(add(anne, "rdfs:comment", "Shy"))
    for about in (first, first.arc):
        world.fact(
            add(world.fact(add(about, "cb:meta-comment", "Hm")).arc, "cb:meta-comment", "Yes")
        )
    world.fact(change(first, read="user:bob"))
    assert world.texts(None) == ["Anne"]
    assert len(world.sees(world.bob)) == len(world.sees(world.ann)) == 6


@pytest.mark.parametrize("then, now", [("everyone", "members"), ("members", "everyone")])
def test_an_old_version_needs_both_its_own_audience_and_the_latest(world, anne, then, now):
    old = world.fact(add(anne, "rdfs:comment", "Shy", read=then))
    world.fact(remove(world.fact(change(old, read=now))))
    assert not world.can_see(None, old, as_of=old.opened_id)
    assert world.can_see(world.bob, old, as_of=old.opened_id)


def test_a_hidden_source_is_masked(world, anne):
    diary = world.node(world.ann, "Diary", read="user:ann")
    world.fact(add(anne, "rdfs:comment", "Shy", source=ref(diary)))
    source = world.sees(world.bob, anne, "rdfs:comment")[0].source
    assert (source.restricted, source.id, source.name) == (True, None, "")


def test_a_reviewer_sees_only_the_owner_of_a_hidden_end(world, anne):
    link = world.propose(
        world.bob, add(world.node(world.bob, "Diary", read="user:bob"), "schema:about", anne)
    )
    lens = Lens.of(world.ann)
    (claim,) = claims(lens, versions_in(lens, link), votes=True)
    assert (claim.subject.label, claim.subject.id) == ("a restricted record", None)
    assert str(claim.sides[0].owner) == "user:bob"
    world.vote(world.ann, link)
    (claim,) = claims(lens, versions_in(lens, link), votes=True)
    assert (claim.restricted, claim.sides) == (True, [])


def test_drafts_are_for_their_author_and_submissions_also_for_their_reviewers(world, anne):
    names = add(anne, "rdfs:label", "Acton"), add(world.node(world.bob), "rdfs:label", "Ellis")
    proposal = world.propose(world.carol, *names, submit=False)
    lenses = [Lens.of(r) for r in (None, world.dave, world.ann, world.carol, world.root)]
    assert [lens.waiting().count() for lens in lenses] == [0, 0, 0, 2, 2]
    assert [proposals(lens).contains(proposal) for lens in lenses] == [False] * 3 + [True] * 2
    submit(proposal=proposal, by=world.carol)
    assert [versions_in(lens, proposal).count() for lens in lenses] == [0, 0, 1, 2, 2]


def test_a_closed_site_shows_visitors_nothing(world, anne, settings):
    settings.CLAIMBOOK_CLOSED = True
    lens = Lens.of(None)
    for rows in (
        lens.nodes(),
        lens.arcs(),
        lens.versions(),
        changesets(lens),
        node_revisions(lens),
    ):
        assert not rows.exists()
    assert search(lens, "Anne", limit=5) == []
    assert describe(lens, [anne.pk])[anne.pk].restricted
    assert world.texts(world.bob, anne) == ["Anne"]


def test_has_perm_gives_the_answer_of_the_lens(world):
    diary = world.node(world.ann, read="user:bob OR user:carol", write="user:carol OR user:dave")
    name = world.fact(add(diary, "rdfs:label", "Diary"))
    users = AnonymousUser(), world.dave, world.bob, world.carol, world.ann
    for permission, thing in (("node", diary), ("version", name), ("arc", name.arc)):
        answers = [user.has_perm(f"kb.view_{permission}", thing) for user in users]
        assert answers == [False, False, True, True, True]
    assert [user.has_perm("kb.change_node", diary) for user in users] == [False] * 3 + [True] * 2


def test_each_old_version_answers_to_the_latest_audience_of_its_own_arc(world, anne):
    closed, public = (world.fact(add(anne, "rdfs:comment", text)) for text in ("Shy", "Poet"))
    world.fact(change(closed, read="user:ann"))
    world.fact(change(world.fact(change(public, quality="low")), quality="high"))
    assert world.texts(None, anne, "rdfs:comment", as_of=public.opened_id) == ["Poet"]
    assert not Lens.of(None).history().contains(closed)
