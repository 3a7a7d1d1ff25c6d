"""Each test ends with the checks of `verify`, through the `world` fixture."""

import pytest
from django.apps import apps

from kb.erasure import columns
from kb.erasure.erasures import ErasureTarget, preview
from kb.errors import Invalid
from kb.exchange.uploads import store_upload
from kb.lens import Lens
from kb.models import Changeset, Fact, Node, Upload, Version, VisitorSuggestion
from kb.models.takedowns import AbuseReport, Takedown
from kb.moderation.takedown.takedowns import take_down
from kb.moderation.takedown.undoing import undo_takedown
from kb.storage.names import known_words
from kb.terms import Term
from tests.erasure.conftest import WORD, tables_holding
from tests.replication.support import RULE
from tests.support.world import add, change, remove, versions

_TEXT_TYPES = {"CharField", "TextField", "JSONField", "BinaryField", "SlugField", "FileField"}
NICK = "https://example.org/nick"


def test_every_text_column_is_scrubbed_or_declared_free_of_claims():
    listed = [
        (model, name)
        for group in (columns.DELETED, columns.SCRUBBED, columns.FREE_OF_CLAIMS)
        for model, names in group.items()
        for name in names.split()
    ]
    found = {
        (model._meta.label, field.name)
        for model in apps.get_models()
        for field in model._meta.local_concrete_fields
        if field.get_internal_type() in _TEXT_TYPES and not field.choices
    }
    assert sorted(listed) == sorted(found), "Account for each in kb/erasure/columns.py."


def test_a_claim_goes_with_its_past_its_rivals_and_what_is_said_about_it(world, destroy):
    ann = world.node(world.ann, "Ann Other")
    first = world.fact(add(ann, "rdfs:label", f"Ann {WORD}"), world.ann, comment=f"Is {WORD}")
    second = world.fact(change(first, value={"text": f"{WORD} II"}), world.ann)
    world.fact(add(second.arc, "cb:meta-comment", f"Really {WORD}?"), world.ann)
    rival = world.propose(world.bob, change(second, value={"text": f"{WORD} III"}), comment=WORD)
    world.vote(world.ann, rival, -1, note=f"Not {WORD}")
    world.propose(world.carol, change(second, value={"text": f"{WORD} IV"}), submit=False)
    world.work()
    assert tables_holding() == ["kb.Changeset", "kb.Proposal", "kb.Version"]

    erasure = destroy(claim=second)

    assert erasure.counts["claims"] == 3
    assert tables_holding() == []
    assert known_words([WORD, "ann"]) == ["ann"]
    assert world.texts(None, ann) == ["Ann Other"]
    assert Changeset.objects.count() == world.head()
    world.work()


def test_the_rest_of_a_proposal_stays_and_can_still_be_accepted(world, destroy):
    ann = world.node(world.ann)
    both = world.propose(world.bob, add(ann, NICK, WORD), add(ann, NICK, "Nan"))
    destroy(claim=versions(both)[0])
    world.vote(world.ann, both)
    assert world.texts(None, ann) == ["Nan"]


@pytest.mark.parametrize("removed_first", [False, True])
def test_inferred_copies_go_and_other_conclusions_stay(world, destroy, removed_first):
    ann = world.node(world.ann)
    secret = world.fact(add(ann, NICK, WORD))
    world.fact(add(ann, NICK, "Nan"))
    world.fact(add(NICK, "rdfs:subPropertyOf", "schema:alternateName"))
    world.work()
    if removed_first:
        world.fact(remove(secret))
        world.work()
    assert "kb.Fact" in tables_holding()
    assert destroy(claim=secret).counts["inferred"] == 1
    assert tables_holding() == []
    world.work()
    assert Fact.objects.filter(text="Nan", support__isnull=False).exists()


def test_a_conclusion_with_other_grounds_stays(world, destroy):
    ann, kind = world.node(world.ann), "https://example.org/"
    typed = [world.fact(add(ann, "rdf:type", kind + name)) for name in ("Poet", "Cook")]
    for name in ("Poet", "Cook"):
        world.fact(add(kind + name, "rdfs:subClassOf", "schema:Person"))
    world.work()
    destroy(claim=typed[0])
    world.work()
    assert Fact.objects.filter(subject=ann, support__isnull=False).count() == 1


def test_a_record_goes_with_its_address_and_the_links_to_it(world, destroy):
    secret = world.node(world.ann, WORD, iri=f"https://example.org/{WORD}")
    bob = world.node(world.bob, "Bob")
    world.fact(add(bob, "schema:knows", secret))
    world.fact(add(secret, "schema:email", f"mailto:{WORD}@example.org"))
    world.work()
    destroy(node=secret)
    assert tables_holding() == []
    assert world.texts(None, bob) == ["Bob"]
    world.work()


def test_claims_outlive_an_erased_source(world, destroy):
    ann, book = world.node(world.ann), world.node(world.ann, citation={"title": WORD})
    claim = world.fact(add(ann, NICK, "Nan", source=str(book.uuid)))
    destroy(node=book)
    assert tables_holding() == []
    assert Version.objects.get(pk=claim.pk).source is None


def test_an_erased_file_cannot_be_uploaded_again(world, destroy):
    upload = store_upload(by=world.root, name=f"{WORD}.txt", chunks=[b"private"])
    destroy(claim=world.fact(add(world.node(world.ann), NICK, {"file": str(upload.uuid)})))
    assert not Upload.objects.exists()
    with pytest.raises(Invalid, match="cannot be stored"):
        store_upload(by=world.ann, name="other.txt", chunks=[b"private"])


def test_what_the_site_needs_cannot_be_erased(world, destroy):
    rule = Node.objects.filter(kind=-11).first()
    group = Node.objects.get(uuid=world.group("Committee").uuid)
    world.fact(add(world.node(world.ann), "schema:parent", world.node(world.ann)))
    in_a_built_in_rule = Node.objects.get(iri__endswith="schema.org/parent")
    for node in (Node.objects.get(pk=Term.LABEL), group, rule, in_a_built_in_rule):
        with pytest.raises(Invalid):
            destroy(node=node)


def test_what_referred_to_it_still_opens(world, client, destroy):
    ann = world.node(world.ann, "Ann")
    offer = world.propose(world.bob, add(ann, NICK, WORD))
    world.vote(world.ann, offer)
    [claim] = versions(offer)
    reasoning = world.node(world.bob, inference={"antecedents": [str(claim.arc.uuid)]})
    world.fact(add(ann, NICK, "Nan", source=str(reasoning.uuid)))
    destroy(claim=claim)
    pages = (f"/nodes/{reasoning.uuid}/", f"/nodes/{ann.uuid}/history/", "/inbox/", "/proposals/")
    for user in (world.bob, world.root):
        client.force_login(user)
        for path in (*pages, "/api/v1/inbox/", "/api/v1/replication/feed/"):
            assert client.get(path, follow=True).status_code == 200, path
        assert client.get(f"/proposals/{offer.uuid}/").status_code in (200, 404)


def test_a_rule_that_names_a_record_goes_with_it(world, destroy):
    ann, link = world.node(world.ann), f"https://example.org/{WORD}"
    world.fact(add(ann, link, world.node(world.ann)))
    said = {"kind": "link", "subject": 0, "predicate": link, "object": 1}
    rule = world.node(world.root, rule=RULE | {"antecedents": [*RULE["antecedents"][:2], said]})
    world.fact(add(rule, "cb:ruleMode", "automatic"))
    world.work()
    assert destroy(node=Node.objects.get(iri=link)).counts["inferred"] == 1
    world.work()
    assert tables_holding() == []


def test_a_claim_that_was_reported_and_taken_down_goes_with_all_that_quotes_it(world, destroy):
    ann = world.node(world.ann, "Ann Other")
    said = world.fact(add(ann, NICK, WORD), world.ann)
    AbuseReport.objects.create(node=ann, reason=f"It calls her {WORD}")
    VisitorSuggestion.objects.create(node=ann, text=f"Drop {WORD}, please")
    take_down(by=world.ann, kind="arc", references=[str(said.arc.uuid)], reason=f"Says {WORD}")
    take_down(by=world.root, kind="arc", references=[str(said.arc.uuid)], reason=WORD[3:])
    assert {"kb.AbuseReport", "kb.Takedown", "kb.VisitorSuggestion"} < set(tables_holding())

    destroy(claim=said)
    assert tables_holding(WORD[3:]) == []
    undo_takedown(id=Takedown.objects.get(by=world.ann).uuid, by=world.ann)
    assert tables_holding() == []


def test_the_preview_names_the_published_claim_and_not_a_rival(world):
    said = world.fact(add(world.node(world.ann, "Ann"), NICK, "Nan"), world.ann)
    world.propose(world.bob, change(said, value={"text": "Annie"}))
    assert preview(Lens.of(world.root), ErasureTarget(str(said.arc.uuid))).title.endswith("Nan")
