"""Years of edits to other records must not add to the work of a request.

Work is counted in SQLite's own instructions, so the result does not depend on the machine.
"""

import re
from collections import Counter
from contextlib import contextmanager

import pytest
from django.db import connection
from django.utils import timezone

from accounts.models import EVERYONE, MEMBERS
from kb.ledger.moments import head
from kb.lens import Lens
from kb.lens.records.vocabulary import types_in_use
from kb.models import (
    Arc,
    Changeset,
    Job,
    Node,
    NodeRevision,
    Notice,
    Proposal,
    Review,
    Side,
    Version,
)
from kb.terms import Term
from tests.privacy.asking import ask, client_for
from tests.privacy.probes import probes_for
from tests.privacy.stage import Stage, at_hour, forget
from tests.privacy.telling import tell_the_rest, tell_the_start

pytestmark = [
    pytest.mark.django_db,
    pytest.mark.skipif(connection.vendor != "sqlite", reason="Only SQLite counts instructions."),
]
EDITS = 600
_STRIDE = 50
# Their answers hold all that there is, or count it as far as a thousand. A page of problems looks
# through a thousand records, which is more than this site starts with.
WHOLE_SITE = re.compile(
    r"sparql.*|problems|api:(replication-.*|changesets|arcs|account-data|problems)"
    r"|admin:kb_(node|version|changeset)_changelist"
    r"|sitemap|api:records"  # They list or count every record.
    r"|map|api:positions"  # Any field can hold coordinates, so they look at each standing value.
)


def grow_old(stage, by):
    """Rows as `EDITS` accepted proposals leave them. Really making them would take a minute."""
    now, first, owner = timezone.now(), head() + 1, by.principal
    numbers = range(first, first + EDITS)

    def made(model, rows):
        return model.objects.bulk_create(model(**row) for row in rows)

    proposals = made(Proposal, [{"author": by, "round": 1, "submitted": now}] * EDITS)
    reviews = made(Review, ({"proposal": p, "size": 1, "state": "accepted"} for p in proposals))
    vote = {"role": "subject", "owner": owner, "waiting": False, "vote": 1, "voter": by}
    made(Side, ({"review": review, **vote} for review in reviews))
    told = {"user": by, "kind": "accepted", "seen": now}
    made(Notice, ({"proposal": proposal, **told} for proposal in proposals))
    made(Job, [{"kind": "tidy", "state": "done", "finished": now}] * EDITS)
    entry = {"time": now, "kind": "claims", "author": by}
    made(
        Changeset,
        ({"number": n, "proposal": p, **entry} for n, p in zip(numbers, proposals, strict=True)),
    )
    access = {"owner": owner, "revision": 1, "open_to_links": False}
    nodes = made(Node, ({"created_id": number, **access} for number in numbers))
    made(NodeRevision, ({"node": n, "changeset_id": n.created_id, **access} for n in nodes))
    arcs = made(Arc, [{"predicate_id": Term.DESCRIPTION}] * EDITS)
    said = {"predicate_id": Term.DESCRIPTION, "kind": "text", "state": "active", "revision": 1}
    said |= {"read_id": EVERYONE, "write_id": MEMBERS, "subject_revision": 1}
    made(
        Version,
        (
            {"arc": a, "subject": n, "opened_id": n.created_id, "review": r, "proposal": r.proposal}
            | said
            for a, n, r in zip(arcs, nodes, reviews, strict=True)
        ),
    )
    stage.work()


@contextmanager
def counting():
    work, current = Counter(), [""]

    def note(execute, sql, *rest):
        current[0] = sql
        return execute(sql, *rest)

    connection.connection.set_progress_handler(lambda: work.update({current[0]: _STRIDE}), _STRIDE)
    try:
        with connection.execute_wrapper(note):
            yield work
    finally:
        connection.connection.set_progress_handler(None, 0)


def work_for(client, probes):
    found = []
    for probe in probes:
        with counting() as work:
            ask(client, probe)
        found.append(work)
    return found


def test_no_request_reads_through_the_history_of_other_records():
    stage = Stage()
    forget()
    tell_the_start(stage)
    tell_the_rest(stage)
    probes = {}
    for probe in probes_for("ann", stage.ids):
        lists_all = probe.route == "browse" and not probe.query
        if not (lists_all or WHOLE_SITE.fullmatch(probe.route)):
            probes.setdefault((probe.route, probe.method, bool(probe.query)), probe)
    client, counts = client_for(stage.ann), []
    for year in (1, 2):
        with at_hour(year * 24 * 365):
            grow_old(stage, stage.ann)
        types_in_use(Lens.of(None), cap=1)  # A process catches up with the log once.
        counts.append(work_for(client, probes.values()))
    forget()
    assert sum(work.total() for work in counts[0]) > EDITS * len(probes)
    grown = [
        f"{probe}: {after.total() - before.total()} more, most in {after.most_common(1)}"
        for probe, before, after in zip(probes.values(), *counts, strict=True)
        if after.total() - before.total() > 2 * EDITS
    ]
    assert not grown, "\n".join(grown)
