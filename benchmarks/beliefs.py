"""A record's page under a belief set of 1,000 entries, beside the same page under none."""

import json
from functools import partial

from benchmarks.support import DATABASE, corpus_file, medians, report, scratch_site
from tests.support.site import Site

ROUNDS = 40
RECORD = "http://nomisma.org/id/rome"
# Half are records and half claims, spread over the site. Ten are on the page itself.
_PREPARE = f"""
import json
from django.test import Client
from accounts.users import create_user
from kb.evidence.beliefs import add_entries, create_set
from kb.lens import Lens
from kb.lens.records.references import find_node

user = create_user(name="reader")
lens = Lens.of(user)
record = find_node(lens, "{RECORD}")
nodes = lens.nodes().filter(kind=-1, iri__startswith="http://nomisma.org/id/").exclude(pk=record.pk)
ids = [*nodes.order_by("pk").values_list("uuid", flat=True)[:5000:10]]
arcs = lens.arcs().order_by("pk").values_list("arc__uuid", flat=True)
ids += arcs.filter(subject=record)[:10]
ids += arcs.exclude(subject=record)[:49000:100]
scenario = create_set(by=user, name="Doubts")
assert len(set(add_entries(id=scenario.uuid, by=user, targets=list(map(str, ids))))) == 1000
client = Client()
client.force_login(user)
print(json.dumps([str(record.uuid), str(scenario.uuid), client.cookies["sessionid"].value]))
"""


def run() -> None:
    with scratch_site() as site:
        site.run("import", corpus_file("rdf/nomisma.nt.gz"))
        site.run("work", "--once")
        measure(site)


def measure(site: Site) -> None:
    record, scenario, cookie = json.loads(site.python(_PREPARE))
    reader, api = site.api(), site.api("reader")
    reader.cookies.set("sessionid", cookie)

    def read(beliefs: str) -> None:
        page = reader.get(f"{site.url}/nodes/{record}/", params={"beliefs": beliefs})
        assert page.ok and (b"reading under" in page.content) == (beliefs != "none")

    def change() -> None:
        api.post("nodes/", json={}).raise_for_status()

    reads = partial(read, scenario), partial(read, "none")
    for case, before in (("unchanged site", ()), ("first read after a change", (change,))):
        *_, ours, plain = medians(*before, *reads, rounds=ROUNDS)
        report(f"{case}, on {DATABASE}", ours, plain, unit="ms", at_most=1.5)
