import pytest
from django.urls import reverse

from kb.errors import Conflict, Invalid, NotAllowed, NotFound
from kb.lens import Lens
from kb.lens.review.authors import accepted_counts
from kb.lens.review.inbox import entries
from kb.moderation.drafting.corrections import OthersNeeded, correct_and_accept
from kb.moderation.drafting.reverts import revert
from tests.support.api import Caller
from tests.support.world import add, change, ref, states, versions, votes

FIXED = {"value": {"text": "Haworth"}}


def correct(by, proposal, fields=FIXED, round=1, **options):
    corrections = [{"version": ref(versions(proposal)[0]), **fields}]
    correct_and_accept(proposal=proposal, by=by, round=round, corrections=corrections, **options)


@pytest.fixture
def mill(world):
    return world.node(world.ann, "Mill")


@pytest.fixture
def offer(world, mill):
    book = world.node(world.bob, citation={"title": "Annals"})
    return world.propose(world.bob, add(mill, "schema:address", "Hawroth", source=ref(book)))


def test_each_wording_is_in_history_under_its_writers_name(world, mill, offer):
    correct(world.ann, offer)
    [now] = world.sees(None, mill, "schema:address")
    assert (now.value.text, now.source.label) == ("Haworth", "Annals")
    history = Lens.of(None).history().filter(arc__uuid=now.arc).order_by("revision")
    written = list(history.values_list("text", "opened__author__username"))
    assert written == [("Hawroth", "bob"), ("Haworth", "ann")]
    assert accepted_counts(Lens.of(world.ann), [world.bob.pk]) == {world.bob.pk: 1}
    assert {line.kind for line in entries(Lens.of(world.bob), limit=9)} == {"accepted", "corrected"}


def test_nothing_is_accepted_while_another_owner_has_to_vote(world, mill):
    offer = world.propose(world.bob, add(mill, "schema:location", world.node(world.carol, "Town")))
    with pytest.raises(OthersNeeded):
        correct(world.ann, offer, {"valid_from": "1816"})
    assert votes(offer) == [("user:ann", None), ("user:carol", None)]
    world.vote(world.carol, offer)
    with pytest.raises(OthersNeeded):
        correct(world.ann, offer, {"valid_from": "1816"})
    assert states(offer) == ["submitted"]


def test_four_eyes_leave_neither_the_slip_nor_the_correction_published(world):
    mill = world.node(world.group("board", world.ann, world.carol, four_eyes=True))
    world.vote(world.ann, world.propose(world.carol, add(mill, "rdfs:label", "Mill")))
    offer = world.propose(world.bob, add(mill, "schema:address", "Hawroth"))
    head = world.head()
    with pytest.raises(OthersNeeded):
        correct(world.ann, offer)
    assert (world.head(), votes(offer)) == (head, [("group:board", None)])


@pytest.mark.parametrize(
    ("fields", "refusal"),
    [
        ({"value": {"text": "Hawroth"}}, Invalid),
        ({"value": {"date": "no date"}}, Invalid),
        ({"read": "user:ann"}, Invalid),
        ({"version": "nothing", **FIXED}, NotFound),
    ],
)
def test_a_bad_correction_accepts_nothing(world, offer, fields, refusal):
    with pytest.raises(refusal) as raised:
        correct(world.ann, offer, fields)
    assert (raised.value.change, states(offer)) == (0, ["submitted"])


def test_only_a_voter_on_the_round_that_they_saw_can_correct(world, offer):
    for by, round, refusal in (
        ("carol", 1, NotFound),
        ("bob", 1, NotAllowed),
        ("ann", 2, Conflict),
    ):
        with pytest.raises(refusal):
            correct(getattr(world, by), offer, round=round)
    correct(world.root, offer, override=True)
    assert states(offer) == ["superseded"]


def test_the_api_replies_and_corrects(world, mill, offer):
    ann, path = Caller(world.ann), f"proposals/{offer.uuid}/"
    [said] = ann.post(f"{path}replies/", 201, text="A slip?")["results"]
    assert Caller(world.bob).get(f"{path}replies/") == {"results": [said]}
    assert (said["by"], said["text"]) == ("ann", "A slip?")
    corrections = [{"version": ref(versions(offer)[0]), **FIXED}]
    ann.post(f"{path}vote/", 400, vote=0, round=1, corrections=corrections)
    for malformed in ([1], [None], "x", [[]], []):
        ann.post(f"{path}vote/", 400, vote=1, round=1, corrections=malformed)
    ann.post(f"{path}vote/", 200, vote=1, round=1, corrections=corrections)
    assert world.texts(None, mill, "schema:address") == ["Haworth"]


@pytest.mark.parametrize("before", [[], ["Keighley"]])
def test_reverting_an_acceptance_undoes_its_correction_too(world, mill, client, before):
    slip = add(mill, "schema:address", "Hawroth")
    for text in before:
        slip = change(world.fact(add(mill, "schema:address", text)), value={"text": "Hawroth"})
    offer = world.propose(world.bob, slip, add(mill, "rdfs:comment", "Old"))
    correct(world.ann, offer)
    number = versions(offer)[0].opened_id
    client.force_login(world.ann)
    page = client.get(reverse("revert", args=[number])).text
    assert "The correction is undone too" in page and "Edited since" not in page
    revert(number=number, by=world.ann, partial=True)
    assert sorted(world.texts(world.ann, mill)) == [*before, "Mill"]


def test_an_edit_after_the_correction_is_left_by_a_revert(world, mill, offer):
    correct(world.ann, offer)
    [slip] = versions(offer)
    world.fact(change(slip.arc.versions.latest("pk"), value={"text": "Stanbury"}))
    with pytest.raises(Conflict, match="changed again since"):
        revert(number=slip.opened_id, by=world.ann, partial=True)
