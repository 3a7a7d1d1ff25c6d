"""`claimbook import` of nomisma, beside pyoxigraph's on-disk bulk load of the same file."""

import json
import sys
import tempfile
from statistics import median

from benchmarks.support import DATABASE, corpus_file, cost_of, report, scratch_site

ROUNDS = 3
STATEMENTS = 642_773
_BULK_LOAD = """
import gzip, sys, pyoxigraph
store = pyoxigraph.Store(sys.argv[2])
store.bulk_load(gzip.open(sys.argv[1]), pyoxigraph.RdfFormat.N_TRIPLES)
store.flush()
"""


def run() -> None:
    file = corpus_file("rdf/nomisma.nt.gz")
    ours, theirs = [], []
    for _round in range(ROUNDS):
        with tempfile.TemporaryDirectory() as folder:
            theirs.append(cost_of([sys.executable, "-c", _BULK_LOAD, str(file), folder]))
        with scratch_site() as site:
            ours.append(cost_of(site.command("import", file, "--json"), site.env))
        assert json.loads(ours[-1].output)["added"] == STATEMENTS
    seconds = [median(cost.seconds for cost in costs) for costs in (ours, theirs)]
    report(f"import on {DATABASE}", seconds[0], seconds[1], unit="s", at_most=4)
    peaks = [max(cost.megabytes for cost in costs) for costs in (ours, theirs)]
    print(f"  peak memory: {peaks[0]:.0f} MB (at most 500); pyoxigraph: {peaks[1]:.0f} MB")
