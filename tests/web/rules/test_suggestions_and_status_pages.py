import re

from kb.models import Held, Job, JobState, NodeKind
from kb.web.rules.one_off import MAX_PREMISES
from tests.inference.support import NODE, install, link, rule, state
from tests.support.pages import link_called, page_of, words
from tests.support.world import add, ref, versions

KNOWS = rule([NODE, NODE, link(0, "schema:spouse", 1)], [link(0, "schema:knows", 1)])


def test_a_suggestion_is_proposed_in_one_click(world, browsing):
    install(world, KNOWS, "advisory")
    anne = state(world, "Anne schema:spouse Tom").subject
    assert "suggestion" not in words(browsing(None).get(page_of(anne)))
    ann = browsing(world.ann)
    page = ann.get(page_of(anne))
    assert "1 suggestion from rules Anne · knows · Tom" in words(page)
    address = re.search(r'action="([^"]*/suggestions/[^"]*)"', page)[1]
    after = words(ann.post(address))
    assert "Published." in after
    assert "suggestion" not in after
    assert world.sees(None, anne, "schema:knows")[0].source.kind == NodeKind.INFERENCE
    ann.post(address, status=409)


def test_a_one_off_inference_leads_to_a_rule(world, browsing):
    first, second = state(world, "Anne schema:parent Maria", "Maria schema:parent Thomas")
    hidden = state(world, "Anne schema:spouse Secret", read="user:ann")
    bob, address = browsing(world.bob), f"/inferences/new/?from={first.arc.uuid}"
    page = bob.get(address)
    assert "Maria · parent · Thomas" in words(page)
    assert "Secret" not in page
    bob.get(f"/inferences/new/?from={hidden.arc.uuid}", 404)
    bob.get("/inferences/new/", 400)
    data = {"premise": [ref(first.arc), ref(second.arc)], "then0-subject": ref(first.subject)}
    assert "Fill this in" in words(bob.post(address, data))
    data |= {"then0-predicate": "knows", "then0-target": "https://example.org/Thomas"}
    data |= {"then0-target_id": ref(second.object), "then0-target_for": data["then0-target"]}
    guide = link_called(bob.post(address, data), "Make a rule of this")
    assert "When a has parent b and b has parent c only if" in words(bob.get(guide))
    browsing(world.carol).get(guide, 404)
    answers = {"mode": "advisory", "action": "send", "keep-shared-2": "on"}
    assert "Give the rule a name" in words(bob.post(guide, answers))
    text = words(bob.post(guide, answers | {"name": "Grandparents are known"}))
    assert "Proposed: Advisory" in text
    assert "When a has parent b and b has parent c then a has knows c" in text


def test_a_one_off_inference_takes_premises_up_to_the_limit(world, browsing):
    anne, ann = world.node(world.ann, "Anne"), browsing(world.ann)
    notes = (add(anne, "rdfs:comment", f"Note {n}") for n in range(MAX_PREMISES + 1))
    premises = [ref(version.arc) for version in versions(world.propose(world.ann, *notes))]
    data = {"then0-subject": ref(anne), "then0-predicate": "knows"}
    data |= {"then0-kind": "text", "then0-target": "The diarist"}
    refusal = ann.post("/inferences/new/", data | {"premise": premises}, status=400)
    assert "tick between 1 and 30 claims" in words(refusal)
    assert not world.sees(None, anne, "schema:knows")
    assert "Published." in words(ann.post("/inferences/new/", data | {"premise": premises[:-1]}))
    [concluded] = world.sees(None, anne, "schema:knows")
    assert len(concluded.source.content["antecedents"]) == MAX_PREMISES


def test_sysadmins_see_lag_retry_jobs_and_resume_rules(world, browsing):
    state(world, "a schema:spouse b", "c schema:spouse d")
    made = install(world, {**KNOWS, "budget": 1})
    root, bob = browsing(world.root), browsing(world.bob)
    assert "changes behind" in words(root.get("/status/"))
    world.work()
    job = Job.objects.create(kind="import", state=JobState.FAILED, error="<b>Out of room</b>")
    text = words(root.get("/status/"))
    assert "Inference is up to date. Paused rules None. Stopped conclusions A rule" in text
    assert "<b>Out of room</b>" in text
    bob.get("/status/", 403)
    assert "Stopped" not in words(bob.get("/rules/"))
    for address in (f"/status/jobs/{job.uuid}/retry/", f"/rules/{made.subject.uuid}/resume/"):
        bob.post(address, status=403)
        root.post(address)
    assert Job.objects.get(pk=job.pk).state == JobState.QUEUED
    assert Held.objects.get().due
