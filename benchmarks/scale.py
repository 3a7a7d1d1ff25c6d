"""The same five things on a site of 5,000,000 claims and on one of 500,000, turn by turn."""

import random
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

from benchmarks._clients import Member, Record
from benchmarks.support import medians, report, scratch_site
from tests.support.site import Site

SIZES = (500_000, 5_000_000)
_CLAIMS_EACH = 10
_CLAIMS_FOR_EACH_EDIT = 2_000
_SYLLABLES = [first + second for first in "bdfghklmnprstvw" for second in "aeiou"]


def _write(path: Path, claims: int) -> None:
    """Records with a name, a type, a date, a note and six links."""
    chance, records = random.Random(1), claims // _CLAIMS_EACH

    def word() -> str:
        return "".join(chance.choices(_SYLLABLES, k=3)).title()

    with path.open("w") as file:
        file.write("@prefix : <https://example.org/> .\n")
        for n in range(records):
            links = " ; ".join(f":link{k} :r{chance.randrange(records)}" for k in range(6))
            file.write(
                f':r{n} <http://www.w3.org/2000/01/rdf-schema#label> "{word()} {word()}" ;'
                f' a :Type{n % 50} ; :note "{word()} of {word()}" ; {links} ;'
                f' :born "{1500 + n % 500}"^^<http://www.w3.org/2001/XMLSchema#gYear> .\n'
            )


def _work(site: Site, claims: int) -> dict[str, Callable[[], object]]:
    _write(site.folder / "records.ttl", claims)
    site.run("import", "records.ttl")
    site.run("work", "--once")
    owner, other = Member(site, "owner"), Member(site, "other")
    site.serve()
    earlier = Record(owner)
    for _edit in range(claims // _CLAIMS_FOR_EACH_EDIT):  # A larger site has a longer history too.
        earlier.edit()
    record = Record(owner)
    past = f"?as_of={record.version['changeset']}"
    for n in range(10):
        note = {"op": "add", "subject": record.id, "predicate": "rdfs:comment"}
        other.api("proposals/", {"changes": [{**note, "value": {"text": f"Note {n}"}}]})

    def search() -> None:
        assert owner.api("search/?q=bade&limit=10")["results"]

    return {
        "page": record.view,
        "queue": lambda: owner.page("/queue/"),
        "search": search,
        "edit": record.edit,
        "as-of read": lambda: record.view(past),
    }


def run() -> None:
    with ExitStack() as sites:
        small, large = (_work(sites.enter_context(scratch_site()), size) for size in SIZES)
        for what in small:
            on_small, on_large = medians(small[what], large[what], rounds=41)
            report(what, on_large, on_small, unit="ms", at_most=1.5)
