"""Inference on schema.org with typed instances, beside owlrl (RDFS) and reasonable."""

import json
import random
import sys
import tempfile
from pathlib import Path

import pyoxigraph

from benchmarks.support import DATABASE, corpus_file, cost_of, report, scratch_site

TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
CLASS = "http://www.w3.org/2000/01/rdf-schema#Class"
# The peers are timed from a graph in memory to its closure, and we from stored arcs to ours.
_PEER = """
import sys, time, rdflib, owlrl, reasonable
graph = rdflib.Graph().parse(sys.argv[1]).parse(sys.argv[2])
started = time.perf_counter()
if sys.argv[3] == "owlrl":
    owlrl.DeductiveClosure(owlrl.RDFS_Semantics).expand(graph)
else:
    reasoner = reasonable.PyReasoner()
    reasoner.from_graph(graph)
    reasoner.reason()
print(time.perf_counter() - started)
"""
_OURS = """
import json, statistics, time
from kb.background.consumers import consume_all
from kb.models import Derivation, Fact
from accounts.models import User
from kb.moderation.drafting.proposals import propose

def catch_up():
    started = time.perf_counter()
    while consume_all():
        pass
    return time.perf_counter() - started

full, admin, added, removed = catch_up(), User.objects.get(), [], []
sizes = [Fact.objects.filter(support__isnull=False).count(), Derivation.objects.count()]
for n in range(25):
    typing = {"subject": f"https://example.org/{n}", "predicate": "rdf:type"}
    version = propose(
        by=admin, changes=[{"op": "add", **typing, "object": "schema:Hospital"}]
    ).versions.get()
    added.append(catch_up())
    target = {"arc": str(version.arc.uuid), "replaces": str(version.uuid)}
    propose(by=admin, changes=[{"op": "remove", **target}])
    removed.append(catch_up())
print(json.dumps([full, statistics.median(added), statistics.median(removed), *sizes]))
"""


def _write_instances(schema: Path, path: Path, count: int) -> None:
    quads = pyoxigraph.parse(path=schema)
    classes = sorted(str(q.subject) for q in quads if str(q.object) == f"<{CLASS}>")
    classes = [name for name in classes if "schema.org" in name]
    choose = random.Random(1).choice
    lines = (f"<https://example.org/{n}> <{TYPE}> {choose(classes)} .\n" for n in range(count))
    path.write_text("".join(lines))


def _ours(schema: Path, instances: Path) -> list[float]:
    with scratch_site() as site:
        site.add_user("admin", admin=True)
        for file in (schema, instances):
            site.run("import", file)
        return json.loads(site.python(_OURS))


def run() -> None:
    schema = corpus_file("rdf/schemaorg-30.ttl")
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small.nt"), Path(folder, "large.nt")
        _write_instances(schema, small, 10_000)
        _write_instances(schema, large, 100_000)
        owlrl, reasonable = (
            float(cost_of([sys.executable, "-c", _PEER, str(schema), str(small), name]).output)
            for name in ("owlrl", "reasonable")
        )
        full, *single, facts, derivations = _ours(schema, small)
        _full, *single_on_large, _facts, _derivations = _ours(schema, large)
    print(f"  {facts:,} facts by {derivations:,} derivations, on {DATABASE}")
    report("full run, to owlrl", full, owlrl, unit="s", at_most=1 / 3)
    print(f"  reasonable, in memory and without proofs: {reasonable:.3g} s")
    for what, one, many in zip(("adding", "removing"), single, single_on_large, strict=True):
        report(f"{what} a type, to the full run", one, full, unit="s", at_most=0.01)
        report(f"{what} it among 100,000, to 10,000", many, one, unit="s", at_most=1.5)
