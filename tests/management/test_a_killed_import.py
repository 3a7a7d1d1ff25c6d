"""Each import here stops at a known place inside its transaction, and is killed there."""

import json
from textwrap import dedent

from tests.support.browsing import prepare

LINES = "".join(f'<https://example.org/{n}> <https://example.org/p> "{n}" .\n' for n in range(3000))
PAUSE = """
import time
from kb.ledger import commit

def pause(versions):
    print("Paused", flush=True)
    time.sleep(120)

commit.index_updates.index_names = pause
from kb.background import run_pending
while run_pending():
    pass
"""


def test_progress_is_seen_a_kill_leaves_nothing_and_the_import_can_be_run_again(site):
    (site.folder / "big.nt").write_text(LINES)
    cookie, job = prepare(
        site,
        """
        from kb.exchange.documents import pending_imports
        chunks = [open("big.nt", "rb").read()]
        waiting = pending_imports.receive(by=world.ann, name="big.nt", chunks=chunks)
        result = sign_in(world.ann), str(pending_imports.send(waiting, comment="").uuid)
        """,
    )
    worker = site.start("shell", "--no-imports", "--command", PAUSE)
    worker.wait_for_output("Paused")
    look = f"""
        from django.test import Client
        client = Client(headers={{"Host": "localhost"}})
        client.cookies["sessionid"] = {cookie!r}
        print(client.get("/jobs/{job}/").text)
    """
    assert "3,000 of 3,000" in site.python(dedent(look))
    worker.kill()
    assert site.run("export", "--format", "nt").stdout == ""
    assert json.loads(site.run("import", "big.nt", "--json").stdout)["added"] == 3000
    site.run("verify")
