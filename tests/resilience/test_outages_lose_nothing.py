"""Redis and PostgreSQL are stopped under load. Both are instances that the test started."""

from contextlib import closing

import pytest

from tests.resilience.load import Load
from tests.support.processes import PostgresServer, wait_for
from tests.support.site import DATABASE_URL, Site


def wait_for_the_worker_to_catch_up(site):
    lag = 'claimbook_consumer_lag_changesets{consumer="inference"} 0.0'
    wait_for(lambda: lag in site.api("ann").get("/metrics").text, what="the worker to catch up")


def test_reading_and_voting_go_on_while_redis_is_down(site):
    redis = site.use_redis()
    load = Load(site)
    worker = site.serve().work()
    with load.running():
        load.wait_for_progress()
        redis.stop()
        worker.wait_for_output("Connection to broker lost")
        for _ in range(3):
            load.wait_for_progress()
        assert site.api().get("/changes/").status_code == 200
        redis.start()
        load.wait_for_progress()
    assert set(load.answers) == {200, 201}
    wait_for_the_worker_to_catch_up(site)
    assert load.faults() == []
    site.run("verify")


@pytest.mark.processes
@pytest.mark.skipif(not DATABASE_URL, reason="runs with the other tests of PostgreSQL")
def test_the_site_recovers_by_itself_when_postgresql_is_back(tmp_path):
    with (
        closing(PostgresServer()) as postgres,
        closing(Site(tmp_path, postgres_url=postgres.url)) as site,
    ):
        site.use_redis()
        load = Load(site)
        site.serve().work()
        with load.running():
            load.wait_for_progress()
            postgres.crash()
            try:
                assert site.api().get("/livez").status_code == 200
                assert site.api().get("/healthz").status_code == 503
            finally:
                postgres.start()
            assert "automatic recovery" in postgres.process.output
            load.wait_for_progress()
            load.wait_for_progress()
        assert set(load.answers) == {200, 201, 503}
        wait_for_the_worker_to_catch_up(site)
        assert load.faults() == []
        site.run("verify")
