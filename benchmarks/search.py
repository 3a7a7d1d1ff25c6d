"""Search as you type on nomisma, against a record's page."""

from functools import partial
from typing import Any

from benchmarks.support import DATABASE, corpus_file, medians, report, scratch_site

_TYPED = ("a", "r", "ro", "rom", "rome", "augustus", "mint of", "ローマ", "agustus", "zzzzz")
_ROUTES = {"suggestions": "/suggest/", "results": "/search/"}


def measure(site: Any) -> None:
    visitor = site.serve().api()

    def fetch(path: str, **parameters: str) -> None:
        visitor.get(path, params=parameters, headers={"HX-Target": "results"}).raise_for_status()

    arcs = visitor.get("arcs/", params={"subject": "http://nomisma.org/id/rome"}).json()
    page = f"/nodes/{arcs['results'][0]['subject']}/"
    assert visitor.get("/suggest/", params={"q": "rome"}).json()["results"][0]["label"] == "Rome"
    for name, path in _ROUTES.items():
        for typed in _TYPED:
            ours, theirs = medians(partial(fetch, path, q=typed), partial(fetch, page))
            report(f"{name} for {typed!r}", ours, theirs, unit="ms", at_most=1)


def run() -> None:
    print(f"  on {DATABASE}")
    with scratch_site() as site:
        site.run("import", str(corpus_file("rdf/nomisma.nt.gz")))
        site.run("work", "--once")
        measure(site)
