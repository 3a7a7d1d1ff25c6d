import signal

from kb.site import environment
from kb.site.cache import SharedCache
from tests.support.processes import wait_for

COMMIT = "from kb.ledger.signals import work_waiting; work_waiting.send(sender=None)"


def test_the_cache_is_shared_and_falls_back_to_memory(site):
    redis = site.use_redis()
    cache = SharedCache(redis.url, environment.cache(redis.url))
    cache.set("tries", 1)
    assert cache.incr("tries") == 2
    assert redis.client.get("claimbook:1:tries") == b"2"
    redis.stop()
    assert cache.get("tries") is None
    assert cache.add("tries", 1)
    assert cache.incr("tries") == 2


def test_a_commit_sends_a_message(site):
    redis = site.use_redis()
    site.python(COMMIT)
    assert b"kb.look_now" in redis.client.lindex("claimbook", 0)


def test_a_commit_does_not_wait_for_a_frozen_redis(site):
    site.use_redis().process.popen.send_signal(signal.SIGSTOP)
    result = site.run("shell", "-v0", "-c", f"{COMMIT}; import os; os.write(2, b'returned ')")
    assert result.stderr.startswith("returned ")
    assert "will wait until Redis answers" in result.stderr


def test_the_site_reads_and_writes_while_redis_is_down(site):
    site.use_redis().stop()
    site.add_user("ann", admin=True)
    ann = site.api("ann")
    created = ann.post("nodes/", json={})
    assert created.status_code == 201
    assert ann.get(f"nodes/{created.json()['id']}/").status_code == 200
    assert site.api().get("/search/?q=mill").status_code == 200


def test_beat_makes_up_for_messages_lost_with_redis(site):
    redis = site.use_redis()
    worker = site.work()
    redis.stop()
    worker.wait_for_output("Connection to broker lost")
    done = worker.output.count("succeeded")
    redis.start()
    wait_for(lambda: worker.output.count("succeeded") > done, what="a task after the restart")
    assert worker.stop() == 0
