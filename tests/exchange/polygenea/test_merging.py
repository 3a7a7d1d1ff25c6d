import pytest
from hypothesis import HealthCheck, Phase, given, settings

from kb import audit
from kb.lens import Lens
from kb.lens.review.proposals import queue
from kb.models import Node, Version
from kb.storage.lock import rehearsal
from tests.support.polygenea import (
    FACTS,
    WORKED_CASE,
    bring,
    data_sets,
    exported,
    nodes_of,
    written,
)
from tests.support.world import add, change

VERSIONS = 'T("a",) P("born",0,"1816") P("born",0,"1817") C("update-of",2,,1)'


@settings(
    max_examples=12,
    phases=[Phase.generate],
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
@given(nodes=data_sets())
def test_random_data_comes_back_from_the_site_and_is_stored_once(db, tmp_path, nodes):
    with rehearsal():
        first = bring(tmp_path, written(nodes))
        assert first.added + first.unchanged == len(nodes)
        assert nodes_of(exported(document="research")) == nodes
        again = bring(tmp_path, written(nodes, "uuid"))
        assert (again.added, again.unchanged) == (0, len(nodes))
        assert list(audit.problems()) == []


def test_importing_twice_writes_nothing(world, tmp_path):
    bring(tmp_path, WORKED_CASE, world.ann)
    head = world.head()
    assert bring(tmp_path, WORKED_CASE, world.ann).unchanged == 10
    assert world.head() == head


def test_a_dry_run_counts_and_keeps_nothing(world, tmp_path):
    head = world.head()
    assert bring(tmp_path, WORKED_CASE, dry_run=True).added == 10
    assert (world.head(), exported()) == (head, "\n")


def test_a_second_person_becomes_a_creator_once_the_owner_agrees(world, tmp_path):
    bring(tmp_path, FACTS, world.ann)
    assert bring(tmp_path, FACTS, world.bob).added == 0
    assert world.texts(None, predicate="cb:meta-creator") == []
    world.vote(world.ann, queue(Lens.of(world.ann)).get())
    assert sorted(world.texts(None, predicate="cb:meta-creator")) == ["ann"] * 3 + ["bob"] * 3
    assert nodes_of(exported()) == nodes_of(FACTS)
    assert not bring(tmp_path, WORKED_CASE, world.bob).accepted


def test_what_is_hidden_is_neither_reused_nor_exported(world, tmp_path):
    bring(tmp_path, WORKED_CASE, world.ann, read="user:ann")
    assert exported(Lens.of(world.bob)) == "\n"
    assert bring(tmp_path, FACTS, world.bob, name="mine").added == 5
    assert world.texts(world.root, predicate="cb:meta-creator") == []


def test_claims_about_others_records_wait_as_one_proposal(world, tmp_path):
    bring(tmp_path, FACTS, world.ann)
    outcome = bring(tmp_path, WORKED_CASE, world.bob, name="more")
    assert (outcome.accepted, outcome.proposal.atomic) == (False, True)
    assert nodes_of(exported(Lens.of(None))) == nodes_of(FACTS)
    assert bring(tmp_path, WORKED_CASE, world.bob, name="more").added == 0
    world.vote(world.ann, outcome.proposal)
    assert nodes_of(exported(Lens.of(None))) == nodes_of(WORKED_CASE)


@pytest.mark.parametrize(
    ("text", "history"),
    [
        (VERSIONS, ["1816", "1817"]),
        ('T("a",) P("born",0,"1817") P("born",0,"1816") C("update-of",1,,2)', ["1816", "1817"]),
        (f'{VERSIONS} C("update-of",1,,2)', ["1816", "1817", "1816"]),
    ],
)
def test_an_update_is_read_as_a_version(world, tmp_path, text, history):
    bring(tmp_path, text)
    [claim] = world.sees(None, predicate="urn:polygenea:born")
    stored = Version.objects.filter(arc__uuid=claim.arc).order_by("revision")
    assert [version.text for version in stored] == history
    assert nodes_of(exported()) == nodes_of(text)
    assert bring(tmp_path, text).added == 0


def test_rival_updates_are_both_kept(world, tmp_path):
    bring(tmp_path, VERSIONS)
    rival = VERSIONS.replace("1817", "1818")
    bring(tmp_path, rival)
    assert world.texts(None, predicate="urn:polygenea:born") == ["1817", "1818"]
    assert nodes_of(exported()) == nodes_of(VERSIONS) | nodes_of(rival)


def test_a_later_version_waits_for_the_earlier_to_be_accepted(world, tmp_path):
    outcome = bring(tmp_path, VERSIONS, world.bob, owner=str(world.ann.principal))
    assert "Import the file again" in outcome.warnings[0]
    world.vote(world.ann, outcome.proposal)
    assert bring(tmp_path, VERSIONS, world.ann).added == 2
    assert world.texts(None, predicate="urn:polygenea:born") == ["1817"]


def test_a_claim_that_went_back_and_forth_arrives_with_its_last_wording(world, tmp_path):
    with rehearsal():
        version = world.fact(add(world.node(world.ann), "schema:color", "red"))
        for colour in ("blue", "red", "blue"):
            version = world.fact(change(version, value={"text": colour}))
        text = exported()
    bring(tmp_path, text)
    assert world.texts(None, predicate="schema:color") == ["blue"]


def test_a_match_is_an_arc_that_can_be_matched_again(world, tmp_path):
    bring(tmp_path, 'T("a",) T("b",) T("c",) M([0,1],) M([3,2],)')
    first, second = world.sees(None, predicate="cb:match")
    assert second.subject.id == first.arc


def test_an_export_with_withheld_sources_adds_nothing_when_it_comes_home(world, tmp_path):
    secret = world.node(world.ann, citation={"title": "Diary"}, read="user:ann")
    person = world.node(world.ann, "Anne", source=str(secret.uuid))
    world.fact(add(person, "schema:birthDate", {"date": "1820"}, source=str(secret.uuid)))
    text = exported(Lens.of(world.bob))
    assert "1820" in text
    assert "Diary" not in text
    count = Node.objects.count()
    assert bring(tmp_path, text).added == 0
    assert Node.objects.count() == count + 1  # the document


def test_paywalled_material_is_left_out_unless_asked_for(world, tmp_path):
    bring(tmp_path, f'{FACTS} P("note",2,"x") P("meta-paywall-owner",0,"Archive") P("sex",1,"m")')
    assert "Tom" not in exported()
    assert '"note"' not in exported()
    assert '"sex"' in exported()
    assert len(nodes_of(exported(paywalled=True))) == 8


def test_the_reviewers_get_the_senders_comment(world, tmp_path):
    owner = str(world.ann.principal)
    outcome = bring(tmp_path, FACTS, world.bob, owner=owner, comment="From the register")
    assert (outcome.accepted, outcome.proposal.comment) == (False, "From the register")
