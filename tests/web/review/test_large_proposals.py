import pytest

from kb.models import Job, JobState
from kb.moderation.drafting.proposals import withdraw
from kb.moderation.review import ballots
from tests.support.review import send_vote, words
from tests.support.world import add, states


@pytest.fixture
def large(world, anne, monkeypatch):
    monkeypatch.setattr(ballots, "MAX_ACCEPTED_AT_ONCE", 50)
    changes = [add(anne, "rdfs:comment", f"Remark {number}") for number in range(55)]
    changes += [add(anne, "skos:altLabel", f"Alias {number}") for number in range(5)]
    proposal = world.propose(world.bob, *changes)
    proposal.refresh_from_db()
    return proposal


def test_it_opens_as_a_summary_with_pages(world, visit, large):
    ann, path = visit(world.ann), f"/proposals/{large.uuid}/"
    assert "See 52 more changes" in words(ann.get("/queue/"))
    page = ann.get(path)
    assert "60 to add" in words(page) and "1 to 50 of 60" in words(page)
    assert [row.counts["add"] for row in page.context["tallies"]] == [55, 5]
    assert "Alias 4" in words(ann.get(path, {"page": 2}))
    aliases = ann.get(path, {"predicate": page.context["tallies"][1].predicate.id})
    assert len(aliases.context["card"].changes) == 5


def test_it_is_accepted_by_one_job_that_only_its_user_sees(world, visit, large):
    ann = visit(world.ann)
    send_vote(ann, large, "1")
    page = send_vote(ann, large, "1")
    path = f"/jobs/{Job.objects.get(kind='accept').uuid}/"
    assert "Waiting to start" in words(page) and 'http-equiv="refresh"' in page.text
    assert "Being accepted" in words(ann.get("/queue/"))
    assert visit(world.bob).get(path).status_code == 404
    assert visit(world.bob).post(f"{path}retry/").status_code == 404
    assert set(states(large)) == {"submitted"}
    world.work()
    assert set(states(large)) == {"active"}
    assert "60 of 60 done" in words(ann.get(path)) and "http-equiv" not in ann.get(path).text


def test_running_the_job_again_is_no_failure(world, visit, large):
    send_vote(visit(world.ann), large, "1")
    world.work()
    head = world.head()
    Job.objects.filter(kind="accept").update(state=JobState.QUEUED)
    world.work()
    assert (Job.objects.get(kind="accept").state, world.head()) == (JobState.DONE, head)


def test_a_withdrawal_before_the_job_runs_publishes_nothing(world, visit, large):
    ann = visit(world.ann)
    path = send_vote(ann, large, "1").redirect_chain[0][0]
    withdraw(proposal=large, by=world.bob)
    world.work()
    assert "may have been withdrawn" in words(ann.get(path))
    assert set(states(large)) == {"draft"}
