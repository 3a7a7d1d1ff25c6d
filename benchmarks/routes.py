"""Every route, asked about a few records: with nomisma beside them, and on a site without it."""

import json
import re
from statistics import median

from benchmarks.support import DATABASE, corpus_file, scratch_site, seconds

_SLOWEST = 8
# Their answers hold all that there is.
_WHOLE_SITE = re.compile(r"sparql.*|api:replication-.*")


def walk() -> None:
    """Runs inside a site. The privacy tests know a request for each route."""
    from django.test.utils import setup_test_environment

    from tests.privacy.asking import ask, client_for
    from tests.privacy.probes import probes_for
    from tests.privacy.stage import Stage
    from tests.privacy.telling import tell_the_rest, tell_the_start

    setup_test_environment()
    stage = Stage()
    tell_the_start(stage)
    tell_the_rest(stage)
    client, slowest = client_for(stage.ann), dict[str, float]()
    for probe in probes_for("ann", stage.ids):
        if not _WHOLE_SITE.fullmatch(probe.route):
            taken = min(seconds(lambda: ask(client, probe)) for _round in range(2))  # noqa: B023
            slowest[probe.route] = max(slowest.get(probe.route, 0), taken * 1000)
    print(json.dumps(slowest))


def _times(*, loaded: bool) -> dict[str, float]:
    with scratch_site() as site:
        if loaded:
            site.run("import", corpus_file("rdf/nomisma.nt.gz"))
            site.run("work", "--once")
        return dict(json.loads(site.python("from benchmarks.routes import walk; walk()")))


def run() -> None:
    bare, loaded = _times(loaded=False), _times(loaded=True)
    ratio = median(loaded[route] / bare[route] for route in bare)
    print(f"  {len(bare)} routes on {DATABASE}: the median ratio is {ratio:.2f}. The slowest:")
    for route in sorted(loaded, key=loaded.__getitem__, reverse=True)[:_SLOWEST]:
        ours, theirs = loaded[route], bare[route]
        print(f"  {route}: {ours:.0f} ms against {theirs:.0f} ms = {ours / theirs:.1f}")
