"""32 clients read and write for a minute, while nomisma is imported."""

import time
from concurrent.futures import ThreadPoolExecutor
from statistics import quantiles

from benchmarks._clients import Member, Record
from benchmarks.support import corpus_file, scratch_site, seconds

CLIENTS, SECONDS, READS_PER_EDIT = 32, 60, 4


def _client(record: Record, end: float) -> tuple[list[float], list[float], list[str]]:
    reads, edits, failures = [], [], []
    while time.monotonic() < end:
        try:
            edits.append(seconds(record.edit))
            reads += [seconds(record.view) for _ in range(READS_PER_EDIT)]
        except (OSError, RuntimeError) as error:
            failures.append(str(error))
            time.sleep(1)
    return reads, edits, failures


def run() -> None:
    with scratch_site() as site:
        owner = Member(site, "owner")
        site.serve()
        records = [Record(owner) for _ in range(CLIENTS)]
        importing = site.start("import", corpus_file("rdf/nomisma.nt.gz"))
        end = time.monotonic() + SECONDS
        with ThreadPoolExecutor(CLIENTS) as pool:
            results = list(pool.map(_client, records, [end] * CLIENTS))
        assert importing.popen.wait(600) == 0, importing.output
        stored = [owner.api(f"arcs/{record.version['arc']}/")["revision"] for record in records]
        site.run("verify")
    reads, edits, failures = (
        [x for each in part for x in each] for part in zip(*results, strict=True)
    )
    lost = len(edits) + CLIENTS - sum(stored)
    print(f"  {(len(reads) + len(edits)) / SECONDS:.0f} requests a second")
    for what, times in (("pages", reads), ("edits", edits)):
        cuts = [round(cut * 1000) for cut in quantiles(times, n=100)]
        print(f"  {len(times):,} {what}: median {cuts[49]} ms, p99 {cuts[98]} ms")
    print(f"  failed: {len(failures)} {failures[:1]}; acknowledged edits lost: {lost}")
