import pytest

from kb.errors import Invalid, NotFound
from kb.evidence.paywalls import without_paywalled
from kb.evidence.sources import missing_source_text, premises_of
from kb.exchange.uploads import store_upload
from kb.lens import Lens
from kb.models import Node, NodeKind
from kb.moderation.drafting.draft_edits import delete_drafts
from tests.support.world import add, ref, states, versions

REGISTER = {"title": "Parish register"}


def test_an_inference_can_rest_on_what_the_same_proposal_brings(world):
    anne = world.node(world.ann, read="user:ann")
    proposal = world.propose(
        world.ann,
        add(anne, "schema:birthDate", "1820", ref="_:born"),
        add(anne, "schema:description", "Young", source="_:so"),
        nodes={
            "_:so": {"inference": {"antecedents": ["_:born", "_:book"]}},
            "_:book": {"citation": REGISTER},
        },
    )
    content = versions(proposal)[1].source.content
    born, book = premises_of(Lens.of(world.ann), content)
    assert (born.claim.value.text, book.node.label) == ("1820", "Parish register")
    assert all(each.node.restricted for each in premises_of(Lens.of(world.bob), content))


def test_a_hidden_antecedent_is_refused_as_absent(world):
    hidden = world.fact(
        add(world.node(world.ann), "rdfs:label", "Anne", read="user:ann"), world.ann
    )
    with pytest.raises(NotFound):
        world.node(world.bob, inference={"antecedents": [ref(hidden.arc)]})


@pytest.mark.parametrize(
    "fields",
    [
        {"inference": {"antecedents": []}},
        {"inference": {"antecedents": ["_:s"]}},
        {"inference": {"antecedents": ["rdfs:Class"], "rule": "rdfs:Class"}},
        {"digitisation": {"text": " "}},
        {"digitisation": {"text": "x", "media_type": "plain"}},
        {"digitisation": {"text": "x"}, "citation": REGISTER},
    ],
)
def test_a_malformed_source_is_refused(world, fields):
    claim = add(world.node(world.ann), "rdfs:label", "Anne", source="_:s")
    with pytest.raises(Invalid) as refusal:
        world.propose(world.ann, claim, nodes={"_:s": fields})
    assert refusal.value.field.startswith("nodes._:s")


def test_only_its_uploader_can_make_a_file_a_source(world):
    upload = store_upload(by=world.ann, name="scan.pdf", chunks=[b"scan"])
    with pytest.raises(NotFound):
        world.node(world.bob, digitisation={"file": ref(upload)})


def test_the_same_source_from_several_people_is_stored_once(world):
    made = [world.node(user, citation=REGISTER) for user in (world.ann, world.bob, world.bob)]
    assert len(set(made)) == 1
    assert world.texts(None, made[0], "cb:meta-creator") == ["ann", "bob"]


@pytest.mark.parametrize(("first", "second"), [("user:ann", None), (None, "user:bob")])
def test_sources_for_different_readers_stay_apart(world, first, second):
    one = world.node(world.ann, citation=REGISTER, read=first)
    assert world.node(world.bob, citation=REGISTER, read=second) != one
    assert world.texts(world.root, predicate="cb:meta-creator") == []


def test_a_proposal_cites_the_stored_source_and_is_not_held_up(world):
    stored = world.node(world.ann, citation=REGISTER)
    claim = add(world.node(world.bob), "rdfs:label", "Anne", source="_:s")
    proposal = world.propose(world.bob, claim, nodes={"_:s": {"citation": REGISTER}})
    assert (versions(proposal)[0].source, states(proposal)[0]) == (stored, "active")
    world.vote(world.ann, proposal)
    assert world.texts(None, stored, "cb:meta-creator") == ["ann", "bob"]
    assert Node.objects.filter(kind=NodeKind.CITATION).count() == 1


def test_a_deleted_draft_takes_its_sources_along(world):
    claim = add(world.node(world.ann), "rdfs:label", "Anne", source="_:so")
    nodes = {"_:so": {"inference": {"antecedents": ["_:b"]}}, "_:b": {"citation": REGISTER}}
    count = Node.objects.count()
    delete_drafts(proposal=world.propose(world.ann, claim, nodes=nodes, submit=False), by=world.ann)
    assert Node.objects.count() == count


def test_a_missing_source_is_worded_by_the_kind_of_claim(world):
    anne = world.node(world.ann, "Anne")
    world.fact(add(anne, "cb:meta-comment", "Hm"))
    world.fact(add(anne, "cb:match", world.node(world.ann)))
    assert list(map(missing_source_text, world.sees(None, anne))) == [
        "not recorded",
        "anonymous",
        "judged from similar claims",
    ]


def test_paywalls_cover_marked_claims_and_what_cites_a_marked_source(world):
    anne, book = world.node(world.ann, "Anne"), world.node(world.ann, citation=REGISTER)
    cited = world.fact(add(anne, "schema:color", "cited", source=ref(book)))
    marked = world.fact(add(anne, "schema:color", "marked"))
    world.fact(add(cited.arc, "cb:meta-comment", "quoting it"))
    for thing in (book, marked.arc):
        world.fact(add(thing, "cb:meta-paywall-owner", "Archive"))
    lens = Lens.of(None)
    left = without_paywalled(lens, lens.arcs().filter(opened__gte=anne.created_id))
    assert [version.text for version in left] == ["Anne"]
