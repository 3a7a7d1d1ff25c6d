"""Every admission rule, against every way in.

To add a way in, write its adapter (`way.py` says how) and list it in `ways.py`. To add a rule,
write a test that takes `way`. It runs against all of them, but for those that `CANNOT` excuses.
"""

import pytest

from kb.exchange.registry import FORMATS
from kb.ledger.handles import MAX_DEPTH
from kb.lens import Lens
from kb.lens.review.proposals import queue
from kb.models import Node
from kb.moderation.administration.audiences import create_pattern
from kb.moderation.administration.trust import set_trust
from kb.terms import Term
from tests.admission.attempts import admitted_by
from tests.admission.file_ways import FILE_WAYS, JOB, LABEL, PARENT
from tests.admission.ways import WAYS
from tests.support.world import add, change, versions

TYPE, SUBCLASS, COMMENT = Term.TYPE.iri, Term.SUBCLASS.iri, Term.COMMENT.iri
LONDON, VISITED = "https://example.org/London", "https://example.org/visited"

_TABLES = ("csv", "tsv", "xlsx")
# What a rule may need, the ways that cannot express it, and why. No other pair is left out.
CANNOT = {
    "state": {("admin",): "It writes no claim. It can only propose a removal."},
    "change": {("admin",): "It writes no claim. It can only propose a removal."},
    "remove": {},
    "a new claim": {("revert",): "It only brings a claim back, with the ends and access it had."},
    "an author": {("pull",): "A peer has no account, so it has no rights and casts no vote."},
    "any predicate": {("gedcom",): "Its tags stand for a fixed list of predicates."},
    "an IRI as object": {
        ("form",): "It picks records by name, and makes new ones without an IRI.",
        ("gedcom",): "It points only at its own records.",
    },
    "an IRI as subject": {
        ("form",): "It starts from the page of a record that exists.",
        (*_TABLES, "gedcom"): "It describes only its own rows or records.",
    },
    "a claim as subject": {(*_TABLES, "gedcom"): "It describes only its own rows or records."},
    "an audience for the whole": {
        ("form", "api"): "Its audience is an owner's choice for one claim, which beats a pattern."
    },
    "a document": {
        ("form", "api", "pull"): "It names the claim that it replaces, so nothing is guessed."
    },
    "a record out of sight": {
        ("pull",): "It names records by id, so the same id is the same record, hidden or not."
    },
}


def rule(*needs, acts=("state",)):
    """Run the test for each of `acts` on each way that can express it and all of `needs`."""
    pairs = [
        pytest.param(name, act, id=f"{name}-{act}")
        for name in WAYS
        for act in acts
        if not any(name in excused for need in (act, *needs) for excused in CANNOT[need])
    ]
    return pytest.mark.parametrize(("way", "act"), pairs, indirect=True)


@pytest.fixture
def way(request, world, act):
    return WAYS[request.param](world, request)


@pytest.fixture
def act(request):
    return request.param


def do(way, act, by, subject, predicate, target):
    """State this, change an earlier text to it, or remove it."""
    if act == "state":
        return way.state(by, subject, predicate, target)
    if act == "change":
        return way.change(by, way.claim(subject, predicate, "Earlier"), target)
    return way.remove(by, way.claim(subject, predicate, target))


def test_every_format_is_a_way_in():
    assert FILE_WAYS.keys() == FORMATS.keys()


# Rights


@rule("a new claim", "an author")
def test_a_new_claim_needs_write_on_both_ends(world, way):
    locked, own = way.record(world.ann, write="user:ann"), way.record(world.bob)
    way.state(world.bob, locked, JOB, "Miller").refused()
    way.state(world.bob, own, PARENT, locked).refused()
    world.update(locked, world.ann, write="user:bob")
    way.state(world.bob, own, PARENT, locked).waits()


@rule("an author", acts=("change", "remove"))
def test_an_edit_needs_write_on_the_claim(world, way, act):
    record = way.record(world.ann, write="user:ann")
    claim = way.claim(record, JOB, "Miller")
    world.update(record, world.ann, write="members")

    def edit(by):
        return way.change(by, claim, "Baker") if act == "change" else way.remove(by, claim)

    edit(world.bob).refused()
    edit(world.ann).published()


@rule("a new claim", "an author", "an IRI as object")
def test_a_refusal_stores_none_of_the_terms_that_came_with_it(world, way):
    locked = way.record(world.ann, write="user:ann")
    way.state(world.bob, locked, VISITED, LONDON).refused()
    way.state(world.ann, locked, VISITED, LONDON).published()


# Consent


@rule("an author", acts=("state", "change", "remove"))
def test_a_newcomers_work_on_their_own_record_waits_for_the_reviewers(world, way, act):
    record = way.record(world.bob)
    for member in (world.ann, world.bob):
        set_trust(name=member.username, by=world.root, trusted=False)
    attempt = do(way, act, world.bob, record, JOB, "Miller")
    if queue(Lens.of(world.ann)):  # The document is hers.
        attempt.vote(world.ann)
    attempt.waits()
    attempt.vote(world.root)
    attempt.published()


@rule(acts=("state", "change"))
def test_nothing_shows_until_the_subjects_owner_accepts(world, way, act):
    attempt = do(way, act, world.bob, way.record(world.ann), JOB, "Miller")
    attempt.waits()
    attempt.vote(world.ann, -1)
    attempt.waits()
    attempt.vote(world.ann)
    attempt.published()


@rule(acts=("state", "remove"))
def test_nothing_shows_until_the_objects_owner_accepts(world, way, act):
    attempt = do(way, act, world.ann, way.record(world.ann), PARENT, way.record(world.bob))
    attempt.waits()
    attempt.vote(world.bob, -1)
    attempt.waits()
    attempt.vote(world.bob)
    attempt.published()


@rule()
def test_a_record_that_is_open_to_links_has_consented_as_object_only(world, way):
    own, open = way.record(world.ann), way.record(world.bob, open_to_links=True)
    way.state(world.ann, own, PARENT, open).published()
    way.state(world.ann, open, JOB, "Miller").waits()


@rule("any predicate", acts=("state", "remove"))
def test_what_drives_inference_needs_the_sysadmins(world, way, act):
    attempt = do(way, act, world.ann, way.record(world.ann), SUBCLASS, way.record(world.ann))
    attempt.waits()
    attempt.vote(world.root)
    attempt.published()


@rule("an author", acts=("state", "remove"))
def test_four_eyes_need_a_second_member(world, way, act):
    board = world.group("board", world.ann, world.bob, four_eyes=True)
    attempt = do(way, act, world.ann, way.record(board), JOB, "Miller")
    attempt.waits()
    attempt.vote(world.bob)
    attempt.published()


@rule(acts=("change", "remove"))
def test_renaming_a_term_that_others_use_needs_the_sysadmins(world, way, act):
    kind = way.record(world.ann, open_to_links=True)
    name = way.claim(kind, LABEL, "Chapel")
    world.fact(add(world.node(world.bob), TYPE, kind), by=world.bob)
    attempt = way.change(world.ann, name, "Pub") if act == "change" else way.remove(world.ann, name)
    attempt.waits()
    attempt.vote(world.root)
    attempt.published()


# Audiences


@rule("a new claim")
def test_a_new_claim_takes_its_audiences_from_its_ends(world, way):
    child = way.record(world.ann, read="user:bob", write="user:carol")
    parent = way.record(world.ann, read="members")
    job = way.state(world.ann, child, JOB, "Miller").published()
    assert (admitted_by(world, job.read), admitted_by(world, job.write)) == ({"bob"}, {"carol"})
    link = way.state(world.ann, child, PARENT, parent).published()
    assert (link.read.reference, link.write) == ("group:sysadmins", job.write)


@rule("a new claim", "an author")
def test_only_an_owner_chooses_the_audience_of_a_new_claim(world, way):
    record = way.record(world.ann)
    way.state(world.bob, record, JOB, "Miller", read="members").refused()
    claim = way.state(world.ann, record, JOB, "Miller", read="members").published()
    assert admitted_by(world, claim.read) == {"bob", "carol", "dave"}


@rule(acts=("change",))
def test_an_owners_narrower_audience_is_carried_out(world, way):
    claim = way.claim(way.record(world.ann), JOB, "Miller")
    closed = way.narrow(world.ann, claim, "members").published()
    assert admitted_by(world, closed.read) == {"bob", "carol", "dave"}


@rule("an author", acts=("change",))
def test_anyone_elses_narrower_audience_is_refused(world, way):
    way.narrow(world.bob, way.claim(way.record(world.ann), JOB, "Miller"), "members").refused()


@rule(acts=("change",))
def test_what_replaces_a_hidden_claim_stays_hidden(world, way):
    claim = way.claim(way.record(world.ann), JOB, "Smugler")
    world.fact(change(claim, read="user:carol"), by=world.ann)
    respelt = way.change(world.ann, claim, "Smuggler").published()
    assert admitted_by(world, respelt.read) == {"carol"}


@rule("a new claim", "a document")
def test_what_follows_a_hidden_claim_a_put_later_is_hidden_too(world, way):
    record = way.record(world.ann)
    claim = way.claim(record, JOB, "Smugler")
    world.fact(change(claim, read="user:carol"), by=world.ann)
    way.remove(world.ann, claim).published()
    respelt = way.state(world.ann, record, JOB, "Smuggler").published()
    assert admitted_by(world, respelt.read) == {"carol"}


def _pattern_for_jobs(world, *readers):
    """Returns the type that it covers."""
    kind = world.node(world.root, open_to_links=True)
    members = " OR ".join(str(reader.principal) for reader in readers)
    fields = {"predicate": JOB, "subject_type": str(kind.uuid), "members": members}
    create_pattern(by=world.root, name="Jobs", **fields)
    return kind


@rule("a new claim")
def test_a_pattern_covers_its_type_and_its_subtypes(world, way):
    kind, subtype = _pattern_for_jobs(world, world.carol), world.node(world.root)
    world.fact(add(subtype, SUBCLASS, kind))
    for each in (kind, subtype):
        record = way.record(world.ann)
        world.fact(add(record, TYPE, each))
        claim = way.state(world.ann, record, JOB, "Miller").published()
        assert admitted_by(world, claim.read) == {"carol"}


@rule("a new claim", "an audience for the whole")
def test_a_pattern_and_an_imports_audience_must_both_be_passed(world, way):
    record = way.record(world.ann)
    world.fact(add(record, TYPE, _pattern_for_jobs(world, world.bob, world.carol)))
    claim = way.state(world.ann, record, JOB, "Miller", read="user:carol OR user:dave").published()
    assert admitted_by(world, claim.read) == {"carol"}


# IRIs


@rule("a new claim", "an IRI as object")
def test_an_iri_that_is_only_used_becomes_a_shared_term(world, way):
    claim = way.state(world.ann, way.record(world.ann), VISITED, LONDON).published()
    for term in (claim.predicate, claim.object):
        assert (str(term.owner), term.open_to_links, term.read) == ("group:sysadmins", True, None)


def _bob_hides_london(world, *, as_draft):
    if not as_draft:
        return world.node(world.bob, iri=LONDON, read="user:bob")
    nodes = {"_:new": {"iri": LONDON, "owner": "user:bob"}}
    world.propose(world.bob, add("_:new", LABEL, "Londinium"), nodes=nodes, submit=False)
    return Node.objects.get(iri=LONDON)


@rule("a new claim", "an IRI as object", "a record out of sight")
def test_a_hidden_record_does_not_keep_others_from_pointing_at_its_iri(world, way):
    hidden = _bob_hides_london(world, as_draft=False)
    assert way.state(world.ann, way.record(world.ann), VISITED, LONDON).published().object != hidden


@rule("a new claim", "an IRI as object")
def test_a_draft_does_not_keep_others_from_pointing_at_its_iri(world, way):
    hidden = _bob_hides_london(world, as_draft=True)
    assert way.state(world.ann, way.record(world.ann), VISITED, LONDON).published().object != hidden


@rule("a new claim", "an IRI as subject", "a record out of sight")
def test_a_hidden_record_does_not_keep_others_from_describing_its_iri(world, way):
    _bob_hides_london(world, as_draft=False)
    claim = way.state(world.ann, LONDON, LABEL, "London").published()
    assert claim.subject.owner == world.ann.principal


@rule("a new claim", "an IRI as subject")
def test_a_draft_does_not_keep_others_from_describing_its_iri(world, way):
    _bob_hides_london(world, as_draft=True)
    claim = way.state(world.ann, LONDON, LABEL, "London").published()
    assert claim.subject.owner == world.ann.principal


# Limits


@rule("a new claim", "a claim as subject")
def test_claims_about_claims_go_only_so_deep(world, way):
    subjects = [way.record(world.ann), *(f"_:{depth}" for depth in range(MAX_DEPTH - 1))]
    chain = [add(each, COMMENT, f"Level {at}", ref=f"_:{at}") for at, each in enumerate(subjects)]
    last_but_one = versions(world.propose(world.ann, *chain))[-1]
    deepest = way.state(world.ann, last_but_one, COMMENT, "At the limit").published()
    way.state(world.ann, deepest, COMMENT, "Too deep").refused()
