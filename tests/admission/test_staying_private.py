"""What replaces a hidden claim stays hidden, and a request for more privacy is never ignored."""

import pytest

from kb.errors import NotAllowed, NotFound
from kb.exchange.documents.lookup import find_document
from kb.exchange.replication.feed import feed_page
from kb.lens import Lens
from kb.lens.records.references import find_node
from kb.moderation.administration.audiences import create_pattern, update_audience
from tests.support.documents import EX, exported_text
from tests.support.world import add, change, remove

TREE = """0 HEAD
1 GEDC
2 VERS 5.5.1
0 @S1@ SOUR
1 TITL Register
0 @S2@ SOUR
1 TITL Census
0 @I1@ INDI
1 NAME Tom /Reed/
1 DEAT
2 DATE 1850
1 NOTE {}
2 SOUR @S1@
{}0 TRLR
"""
# The name of a file, and what it says at first, respelt, and with a further citation.
FILES = {
    "people.ttl": (
        ':tom rdfs:label "Tom" ; :note "Debtor" .',
        ':tom rdfs:label "Tom" ; :note "Debtor (gaoled)" .',
        None,
    ),
    "people.csv": (
        "id,name,note\n1,Tom,Debtor\n",
        "id,name,note\n1,Tom,Debtor (gaoled)\n",
        None,
    ),
    "people.ged": (
        TREE.format("Debtor", ""),
        TREE.format("Debtor (gaoled)", ""),
        TREE.format("Debtor", "2 SOUR @S2@\n"),
    ),
    "people.txt": (
        'T("a",) P("name",0,"Tom") P("note",0,"Debtor")',
        'T("a",) P("name",0,"Tom") P("note",0,"Debtor (gaoled)")',
        'T("a",) P("name",0,"Tom") P("note",0,"Debtor") C(title="Census") P("note",0,"Debtor",3)',
    ),
}
LATER = [(name, later) for name, (_first, *others) in FILES.items() for later in others if later]


def hide(world, text):
    for version in Lens.of(world.ann).arcs().filter(text__contains=text):
        world.fact(change(version, read="nobody"), by=world.ann)
    assert text not in exported_text(None)


@pytest.mark.parametrize(("name", "later"), LATER)
def test_a_later_import_does_not_publish_what_an_owner_hid(world, put, name, later):
    put(world.ann, name, FILES[name][0])
    hide(world, "Debtor")
    outcome = put(world.ann, name, later)

    assert outcome.accepted and outcome.added
    assert "Tom" in exported_text(None) and "Debtor" not in exported_text(None)


def test_a_hidden_value_that_leaves_the_file_and_comes_back_is_still_hidden(world, put):
    first, respelt, _cited = FILES["people.ttl"]
    put(world.ann, "people.ttl", first)
    hide(world, "Debtor")
    put(world.ann, "people.ttl", ':tom rdfs:label "Tom" .')
    [warning] = put(world.ann, "people.ttl", respelt).warnings
    assert "hidden too" in warning and "Debtor" not in exported_text(None)


def test_a_put_by_someone_who_cannot_see_the_hidden_claim_does_not_publish_it(world, put):
    put(world.ann, "people.ttl", FILES["people.ttl"][0])
    hide(world, "Debtor")
    again = put(world.bob, "people.ttl", FILES["people.ttl"][0])
    world.vote(world.ann, again.proposal)
    assert again.warnings == [] and "Debtor" not in exported_text(None)


def test_a_further_value_beside_a_hidden_one_that_stays_is_public(world, put):
    put(world.ann, "people.ttl", ':tom :note "Debtor" .')
    hide(world, "Debtor")
    put(world.ann, "people.ttl", ':tom :note "Debtor", "Baker" .')
    assert "Baker" in exported_text(None)


def test_a_hidden_value_stays_hidden_when_its_record_is_renamed(world, put):
    put(world.ann, "people.ttl", ':tom :note "Debtor" .')
    hide(world, "Debtor")
    put(world.ann, "people.ttl", ':thomas :note "Debtor" .')
    assert "Debtor" not in exported_text(None)


def test_moving_a_hidden_value_to_another_field_keeps_it_hidden(world):
    tom = world.node(world.ann)
    note = world.fact(add(tom, "rdfs:comment", "Debtor", read="nobody"), by=world.ann)
    world.propose(world.ann, remove(note), add(tom, "schema:description", "Debtor"), atomic=True)
    assert (world.texts(world.ann, tom), world.texts(None, tom)) == (["Debtor"], [])


@pytest.mark.parametrize("name", FILES)
def test_putting_again_for_fewer_readers_closes_the_document_and_all_in_it(world, put, name):
    put(world.ann, name, FILES[name][0])
    tom = Lens.of(None).arcs().filter(text__startswith="Tom").first().subject
    outcome = put(world.ann, name, FILES[name][0], read="members")

    assert outcome.accepted and outcome.changed
    assert "Tom" in exported_text(world.bob) and "Tom" not in exported_text(None)
    assert not Lens.of(None).history().filter(text__contains="Debtor").exists()
    for find, reference in ((find_document, "people"), (find_node, tom.uuid)):
        with pytest.raises(NotFound):
            find(Lens.of(None), reference)
    head = world.head()
    assert put(world.ann, name, FILES[name][0], read="members").added == 0
    assert world.head() == head


@pytest.mark.parametrize("name", FILES)
def test_someone_who_may_not_close_a_document_is_refused(world, put, name):
    put(world.ann, name, FILES[name][0])
    with pytest.raises(NotAllowed, match="Only an owner"):
        put(world.bob, name, FILES[name][0], read="members")


def test_a_put_for_more_readers_opens_nothing_and_says_so(world, put):
    put(world.ann, "people.ttl", FILES["people.ttl"][0], read="members")
    [warning] = put(world.ann, "people.ttl", FILES["people.ttl"][0], read="everyone").warnings
    assert "opens nothing" in warning and "Tom" not in exported_text(None)


def test_what_an_owner_opened_on_purpose_stays_open_with_a_warning(world, put):
    text = FILES["people.ttl"][0]
    put(world.ann, "people.ttl", text, read="members")
    tom = world.update(find_node(Lens.of(world.ann), f"{EX}tom"), world.ann, read=None)
    name = Lens.of(world.ann).arcs().get(subject=tom, text="Tom")
    world.fact(change(name, read="everyone"), by=world.ann)

    assert len(put(world.ann, "people.ttl", text, read="members").warnings) == 2
    assert world.texts(None, tom) == ["Tom"]


def test_closing_a_claim_does_not_make_someones_source_the_documents_own(world, put):
    put(world.ann, "people.ttl", ':tom :note "Debtor" .')
    book = world.node(world.ann, citation={"title": "Register"})
    world.fact(change(Lens.of(None).arcs().get(text="Debtor"), source=book), by=world.ann)
    put(world.ann, "people.ttl", ':tom :note "Debtor" .', read="members")

    assert put(world.ann, "people.ttl", ':tom :note "Debtor" .').added == 0
    assert [claim.source.label for claim in world.sees(world.bob, f"{EX}tom")] == ["Register"]


def test_an_imports_audience_does_not_skip_a_stricter_pattern(world, put):
    named = {"predicate": "schema:telephone", "subject_type": "schema:Person"}
    create_pattern(by=world.root, name="Phones", members=str(world.carol.principal), **named)
    text = ':Miller rdfs:subClassOf schema:Person . :tom a :Miller ; schema:telephone "555" .'
    world.vote(world.root, put(world.ann, "people.ttl", text, read="members").proposal)

    def readers():
        people = (None, world.bob, world.carol)
        return ["555" in exported_text(reader) for reader in people]

    assert readers() == [False, False, True]
    [audience] = Lens.of(world.ann).arcs().get(text="555").read.uses.all()
    update_audience(id=audience.uuid, by=world.ann, formula="everyone")
    assert readers() == [False, True, True]


def person(*lines, number=1):
    """A tree of one dead man, with these further lines and the records that they point to."""
    records = {"@S1@": "0 @S1@ SOUR\n1 TITL Register", "@N1@": "0 @N1@ NOTE Debtor"}
    pointed_to = [text for pointer, text in records.items() if pointer in "".join(lines)]
    tom = [f"0 @I{number}@ INDI", "1 NAME Tom /Reed/", "1 DEAT", "2 DATE 1860", *lines]
    return "\n".join(["0 HEAD", *tom, *pointed_to, "0 TRLR", ""])


RESHAPED = {
    "a fact gains a citation": (
        "a.ged",
        person("1 OCCU Debtor"),
        person("1 OCCU Debtor", "2 SOUR @S1@"),
    ),
    "a note becomes a record": ("a.ged", person("1 NOTE Debtor"), person("1 NOTE @N1@")),
    "a blank node changes": (
        "a.ttl",
        ':tom :home [ :street "Debtor Road" ; :number 4 ] .',
        ':tom :home [ :street "Debtor Rd" ; :number 5 ] .',
    ),
    "its Thing is cited otherwise": (
        "a.txt",
        'C(title="Regster") T("u",0) P("name",1,"Tom") P("note",1,"Debtor")',
        'C(title="Register") T("u",0) P("name",1,"Tom") P("note",1,"Debtor (gaoled)")',
    ),
}


@pytest.mark.parametrize("case", RESHAPED)
def test_a_hidden_value_stays_hidden_when_the_file_says_it_another_way(world, put, case):
    name, first, later = RESHAPED[case]
    put(world.ann, name, first)
    hide(world, "Debtor")
    assert "hidden too" in put(world.ann, name, later).warnings[-1]
    assert "Debtor" not in exported_text(None)


RENAMED = {
    "a row without a key": (
        "a.csv",
        "name,street\nDora Quiet,Mute Street\nAmy Loud,High Street\n",
        "name,street\nDorah Quiet,Mute Street\nAmy Loud,High Street\n",
        "Quiet",
    ),
    "a renumbered person": ("a.ged", person(), person(number=7), "Tom"),
    "a respelt place": (
        "a.ged",
        person("1 BIRT", "2 PLAC Workhouse"),
        person("1 BIRT", "2 PLAC Workhouse, Leeds"),
        "Workhouse",
    ),
    "an event that moves down": (
        "a.ged",
        person("1 RESI", "2 DATE 1850", "2 NOTE Gaoled"),
        person("1 RESI", "2 DATE 1840", "1 RESI", "2 DATE 1850", "2 NOTE Gaoled"),
        "Gaoled",
    ),
    "a Thing that is cited otherwise": (
        "a.txt",
        'C(title="Regster") T("u",0) P("name",1,"Priv",0)',
        'C(title="Register") T("u",0) P("name",1,"Priv",0)',
        "Priv",
    ),
}


@pytest.mark.parametrize("case", RENAMED)
def test_a_hidden_record_stays_hidden_when_the_file_identifies_it_otherwise(world, put, case):
    name, first, later, word = RENAMED[case]
    put(world.ann, name, first)
    for record in {version.subject for version in Lens.of(None).arcs().filter(text__contains=word)}:
        world.update(record, world.ann, read="nobody")
    assert word not in exported_text(None)

    recognised = case in ("a renumbered person", "an event that moves down")
    assert ("hidden too" in str(put(world.ann, name, later).warnings)) != recognised
    assert word not in exported_text(None) + str(feed_page(Lens.of(None)))
    assert word in exported_text(world.ann)


def test_an_owner_closes_a_document_as_far_as_it_is_theirs_and_is_told_the_rest(world, put):
    world.node(world.bob, iri=f"{EX}mill")
    text = ':tom rdfs:label "Tom" . :mill rdfs:label "Mill" .'
    world.vote(world.bob, put(world.ann, "people.ttl", text).proposal)

    outcome = put(world.ann, "people.ttl", text, read="members")
    assert outcome.accepted and "other people's records" in outcome.warnings[-1]
    assert "Tom" not in exported_text(None)


def test_a_renamed_record_stays_hidden_when_what_it_points_at_becomes_a_separate_record(world, put):
    put(world.bob, "trips.ttl", ":bob :visited :london .", read="user:bob")
    put(world.ann, "people.ttl", ":tom :home :london .")
    world.update(
        Lens.of(None).arcs().get(subject__iri=f"{EX}tom").subject, world.ann, read="nobody"
    )

    put(world.ann, "people.ttl", ':thomas :home :london . :london rdfs:label "London" .')
    assert "thomas" not in exported_text(None)
    assert "thomas" in exported_text(world.ann)
