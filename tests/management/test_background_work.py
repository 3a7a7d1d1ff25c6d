import os
import signal
import subprocess

import pytest

from tests.support.processes import wait_for


def hand_over_a_record(site):
    """Leave one recheck to be made, and return a function that lists the new owner's."""
    site.add_user("ann")
    site.add_user("bob")
    ann, bob = site.api("ann"), site.api("bob")
    node = ann.post("nodes/", json={"owner": "user:ann"}).json()["id"]
    name = {"op": "add", "subject": node, "predicate": "rdfs:label", "value": {"text": "Mill"}}
    assert ann.post("proposals/", json={"submit": True, "changes": [name]}).status_code == 201
    assert ann.patch(f"nodes/{node}/", json={"owner": "user:bob"}).status_code == 200
    return lambda: bob.get("rechecks/").json()["results"]


def children(process):
    table = subprocess.check_output(["ps", "-A", "-o", "pid=", "-o", "ppid="], text=True)
    rows = (map(int, line.split()) for line in table.splitlines())
    return {pid for pid, parent in rows if parent == process.popen.pid}


def test_serve_runs_jobs_even_after_its_processes_were_killed(site):
    server = site.serve().server
    first = wait_for(lambda: len(found := children(server)) == 3 and found)
    for pid in first:
        os.kill(pid, signal.SIGKILL)
    assert len(wait_for(hand_over_a_record(site))) == 1


@pytest.mark.parametrize("runner", ["once", "loop", "celery"])
def test_with_redis_jobs_wait_for_work(site, runner):
    site.use_redis()
    rechecks = hand_over_a_record(site)
    assert rechecks() == []
    if runner != "celery":
        del site.env["REDIS_URL"]
    if runner == "once":
        site.run("work", "--once")
    else:
        worker = site.work()
        wait_for(rechecks)
        assert worker.stop(signal.SIGINT) == 0
    assert len(rechecks()) == 1
