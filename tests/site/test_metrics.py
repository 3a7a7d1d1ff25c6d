from datetime import timedelta

import pytest
from django.utils import timezone
from prometheus_client.parser import text_string_to_metric_families

from accounts.tokens import issue_token
from kb.background import consumers, jobs
from kb.models import Cursor, Job, Proposal
from tests.support.world import add


def ask(client, user):
    return client.get("/metrics", headers={"Authorization": f"Token {issue_token(user=user)}"})


@pytest.fixture
def measure(client, world):
    sysadmin = world.root
    return lambda: {
        (sample.name.removeprefix("claimbook_"), *sample.labels.values()): sample.value
        for family in text_string_to_metric_families(ask(client, sysadmin).text)
        for sample in family.samples
    }


@pytest.mark.parametrize("closed", [False, True])
def test_only_a_sysadmins_token_opens_them(client, world, settings, closed):
    settings.CLAIMBOOK_CLOSED = closed
    assert ask(client, world.root).status_code == 200
    assert ask(client, world.ann).status_code == 403
    assert client.get("/metrics", headers={"Authorization": "Token wrong"}).status_code == 401
    client.force_login(world.root)
    assert client.get("/metrics").status_code == 401


def test_queues_show_their_length_and_age(world, measure):
    assert measure()["queue_age_seconds", "review"] == 0
    world.propose(world.bob, add(world.node(world.ann), "rdfs:label", "Mill"))
    jobs.enqueue("tidy")
    Proposal.objects.update(submitted=timezone.now() - timedelta(days=2))
    Job.objects.update(created=timezone.now() - timedelta(days=1))
    found = measure()
    assert found["queue_length", "review"] == found["queue_length", "jobs"] == 1
    assert found["queue_age_seconds", "review"] // 86400 == 2
    assert found["queue_age_seconds", "jobs"] // 86400 == 1
    assert (found["jobs", "tidy", "queued"], found["jobs", "tidy", "failed"]) == (1, 0)


def test_a_consumer_lags_until_it_has_read_the_log(world, measure):
    while consumers.consume_all():
        pass
    assert measure()["consumer_lag_seconds", "rechecks"] == 0
    world.node(world.ann)
    Cursor.objects.filter(name="rechecks").update(failed=timezone.now())
    found = measure()
    assert found["consumer_lag_changesets", "rechecks"] == 1
    assert found["consumer_lag_seconds", "rechecks"] > 0
    assert (found["consumer_failing", "rechecks"], found["consumer_failing", "inference"]) == (1, 0)


def test_being_alive_needs_no_database(client):
    assert client.get("/livez").text == "ok\n"
