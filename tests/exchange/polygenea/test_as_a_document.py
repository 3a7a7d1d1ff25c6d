"""A Polygenea file is put, reviewed and put again like a file in any other format."""

from uuid import uuid4

import pytest

from kb.errors import Invalid
from kb.exchange.documents.imports import delete_document, import_file
from kb.exchange.documents.lookup import documents, find_document
from kb.exchange.documents.messages import messages
from kb.lens import Lens
from kb.lens.history.changesets import changesets
from kb.lens.proofs.rules import rules
from kb.lens.records.references import find_node
from kb.lens.review.proposals import queue
from kb.models import Document, Node
from kb.moderation.drafting.draft_edits import delete_drafts
from kb.moderation.drafting.proposals import withdraw
from tests.support.documents import EX, exported_text
from tests.support.polygenea import FACTS, WORKED_CASE, D, R, bring, exported, nodes_of
from tests.support.world import add, change

ALICE, BOB = 'T("1",) P("name",0,"Alice")', 'T("1",) P("name",0,"Robert")'


def seen_by_visitors():
    lens = Lens.of(None)
    return lens.nodes().count(), changesets(lens).count(), documents(lens).count(), len(rules(lens))


@pytest.mark.parametrize("text", [WORKED_CASE, f"{D} {R}"])
def test_nothing_shows_until_it_is_accepted(world, tmp_path, text):
    before = seen_by_visitors()
    outcome = bring(tmp_path, text, world.bob, owner=str(world.ann.principal))
    assert not outcome.accepted and seen_by_visitors() == before

    world.vote(world.ann, outcome.proposal, -1)
    assert seen_by_visitors() == before
    world.vote(world.ann, outcome.proposal)
    assert nodes_of(exported(Lens.of(None), document="research")) == nodes_of(text)


def test_deleting_its_drafts_leaves_nothing(world, tmp_path):
    owner, count = str(world.ann.principal), Node.objects.count()
    proposal = bring(tmp_path, WORKED_CASE, world.bob, owner=owner).proposal
    delete_drafts(proposal=withdraw(proposal=proposal, by=world.bob), by=world.bob)
    assert (Node.objects.count(), Document.objects.count()) == (count, 0)


def test_a_corrected_file_replaces_one_that_was_declined(world, tmp_path):
    owner = str(world.ann.principal)
    world.vote(world.ann, bring(tmp_path, ALICE, world.bob, owner=owner).proposal, -1)
    world.vote(world.ann, bring(tmp_path, BOB, world.bob).proposal)
    assert nodes_of(exported(document="research")) == nodes_of(BOB)


def test_two_files_that_add_can_wait_together(world, tmp_path):
    first = bring(tmp_path, ALICE, world.bob, owner=str(world.ann.principal))
    second = bring(tmp_path, 'T("1",) P("born",0,"1816")', world.bob)
    for outcome in (second, first):
        world.vote(world.ann, outcome.proposal)
    assert nodes_of(exported(document="research")) == nodes_of(f'{ALICE} P("born",0,"1816")')


def test_updating_a_private_document_keeps_what_is_new_private(world, tmp_path):
    bring(tmp_path, FACTS, world.ann, read="user:ann")
    before = seen_by_visitors()
    assert bring(tmp_path, f'{WORKED_CASE} T("new",) P("name",10,"Sue")', world.ann).added == 7
    assert seen_by_visitors() == before and exported(Lens.of(world.bob)) == "\n"


def test_it_takes_a_message_and_an_iri(world, tmp_path):
    id = uuid4()
    first = bring(tmp_path, FACTS, world.ann, message=id, iri=f"{EX}research")
    again = bring(tmp_path, FACTS, world.ann, message=id, iri=f"{EX}research")

    assert (first.created, again.repeated, again.added) == (True, True, 5)
    assert changesets(Lens.of(None)).latest("number").message == id
    assert [message.uuid for message in messages(Lens.of(None))] == [id]
    assert find_document(Lens.of(None), "research").node.iri == f"{EX}research"


def test_a_second_put_adds_unless_it_is_told_to_replace(world, tmp_path):
    bring(tmp_path, f"{ALICE} {R}", world.ann)
    bring(tmp_path, BOB, world.ann)
    assert world.texts(None, predicate="rdfs:label")[-2:] == ["Alice", "Robert"]

    outcome = bring(tmp_path, BOB, world.ann, options={"mode": "replace"})
    assert (outcome.added, outcome.removed, outcome.unchanged) == (0, 2, 2)
    assert nodes_of(exported(document="research")) == nodes_of(BOB)
    later = bring(tmp_path, ALICE, world.ann)
    assert (later.added, later.removed) == (1, 0)


def test_replacing_leaves_what_someone_edited_and_says_so(world, tmp_path):
    bring(tmp_path, ALICE, world.ann)
    name = Lens.of(None).arcs().get(text="Alice")
    world.fact(change(name, value={"text": "Alys"}), by=world.ann)
    assert bring(tmp_path, BOB, world.ann, options={"mode": "replace"}).conflicted == 1
    assert world.texts(None, name.subject) == ["Alys", "Robert"]


def test_a_deleted_document_can_be_put_again(world, tmp_path):
    bring(tmp_path, WORKED_CASE, world.ann)
    delete_document(document="research", by=world.ann)
    assert exported(document="research") == "\n"
    bring(tmp_path, WORKED_CASE, world.ann)
    assert nodes_of(exported(document="research")) == nodes_of(WORKED_CASE)


def test_anothers_deleted_document_makes_nobody_wait(world, tmp_path):
    bring(tmp_path, FACTS, world.ann)
    delete_document(document="research", by=world.ann)
    assert bring(tmp_path, FACTS, world.bob, name="mine").accepted


def test_an_unknown_option_is_refused_by_name(world, tmp_path):
    with pytest.raises(Invalid, match="mode=merge") as refusal:
        bring(tmp_path, ALICE, options={"mode": "merge"})
    assert refusal.value.field == "mode"


def test_a_file_in_a_code_page_is_read_with_the_encoding_given(world, tmp_path):
    (tmp_path / "old.txt").write_bytes('T("1",) P("name",0,"Brontë")'.encode("cp1252"))
    import_file(path=tmp_path / "old.txt", by=None, options={"encoding": "windows-1252"})
    assert "Brontë" in exported()
    assert bring(tmp_path, 'T("1",) P("name",0,"Brontë")', name="old").added == 0


def test_things_that_two_files_only_number_alike_are_two_records(world, tmp_path):
    bring(tmp_path, ALICE, world.ann)
    outcome = bring(tmp_path, BOB, world.bob, name="other")

    assert outcome.accepted and "things=join" in outcome.warnings[0]
    alice, robert = world.sees(None, predicate="rdfs:label")[-2:]
    assert alice.subject.id != robert.subject.id
    assert world.texts(world.root, predicate="cb:meta-creator") == []
    assert not queue(Lens.of(world.ann)).exists()
    assert nodes_of(exported(document="other")) == nodes_of(BOB)
    assert bring(tmp_path, BOB, world.bob, name="other").added == 0


def test_such_things_stay_two_in_an_export_of_the_whole_site(world, tmp_path):
    bring(tmp_path, ALICE, world.ann)
    bring(tmp_path, BOB, world.bob, name="other")
    text = exported()
    assert [node.kind for node in nodes_of(text).values()].count("Thing") == 2
    assert bring(tmp_path, text, name="echo").added == 0


@pytest.mark.parametrize(
    ("text", "options"), [(BOB, {"things": "join"}), (f'{ALICE} P("born",0,"1816")', {})]
)
def test_things_are_joined_on_request_or_where_the_file_repeats_all(world, tmp_path, text, options):
    bring(tmp_path, ALICE, world.ann)
    outcome = bring(tmp_path, text, world.bob, name="other", options=options)
    assert (outcome.added, outcome.accepted, bool(outcome.warnings)) == (1, False, not options)


def test_a_thing_that_is_only_pointed_at_is_a_shared_term(world, tmp_path):
    bring(tmp_path, f'T("1",) T("{EX}London",) C("near",0,,1)', world.ann)
    assert str(find_node(Lens.of(None), f"{EX}London").owner) == "group:sysadmins"


def test_a_thing_gets_its_iri_though_a_hidden_record_has_it(world, tmp_path):
    hidden = world.node(world.ann, iri=f"{EX}London", read="user:ann")
    world.fact(add(hidden, "rdfs:label", "The Smoke"), by=world.ann)
    text = f'T("{EX}London",) P("name",0,"London")'

    assert bring(tmp_path, text, world.bob).accepted
    assert f"<{EX}London> " in exported_text(None)
    assert bring(tmp_path, text, world.bob).added == 0
