"""Whatever happens to Celery's workers or to Redis, the result is the same."""

from contextlib import closing

import pytest
import redis

from tests.support.processes import wait_for

DEPTH, INSTANCES = 6, 6_000
SUBCLASS = "<http://www.w3.org/2000/01/rdf-schema#subClassOf>"
FACTS = INSTANCES * (DEPTH - 1) + (DEPTH - 1) * (DEPTH - 2) // 2
# Each pair of a known and a wider type, and each way of cutting a chain of classes in two.
DERIVATIONS = INSTANCES * DEPTH * (DEPTH - 1) // 2 + DEPTH * (DEPTH - 1) * (DEPTH - 2) // 6
CAUGHT_UP = (
    "SELECT COUNT(*) FROM kb_cursor WHERE name = 'inference'"
    " AND position = (SELECT MAX(number) FROM kb_changeset)"
)


def number(site, sql):
    with closing(site.connect()) as connection:
        return connection.execute(sql).fetchone()[0]


def derivations(site):
    return number(site, "SELECT COUNT(*) FROM kb_derivation")


@pytest.fixture
def loaded(site):
    site.use_redis()
    lines = [f"<x:C{n}> {SUBCLASS} <x:C{n + 1}> ." for n in range(DEPTH - 1)]
    lines += [f"<x:{n}> a <x:C0> ." for n in range(INSTANCES)]
    (site.folder / "typed.ttl").write_text("\n".join(lines))
    site.run("import", "typed.ttl")
    yield site
    wait_for(lambda: number(site, CAUGHT_UP), seconds=240)
    assert number(site, "SELECT COUNT(*) FROM kb_fact WHERE support_id IS NOT NULL") == FACTS
    assert derivations(site) == DERIVATIONS
    site.run("verify")


def test_a_worker_killed_in_mid_run_and_a_flushed_redis_lose_nothing(loaded):
    worker = loaded.work()
    wait_for(lambda: derivations(loaded), seconds=120)
    worker.kill()
    assert not number(loaded, CAUGHT_UP)
    redis.Redis.from_url(loaded.redis.url).flushall()
    loaded.work()


def test_two_workers_at_once_store_each_derivation_once(loaded):
    workers = [loaded.start("work", "--verbosity", 2) for _ in range(2)]
    for worker in workers:
        worker.wait_for_output(r"celery@.* ready")
