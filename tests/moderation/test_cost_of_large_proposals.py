from itertools import groupby

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.lens import Lens
from kb.lens.records.claims import claims
from kb.lens.review.proposals import versions_in
from kb.moderation.drafting.proposals import submit, withdraw
from kb.moderation.drafting.reverts import revert
from tests.support.world import add, change, remove, versions


def values(world, anne, size):
    return [add(anne, "rdfs:label", f"Name {n}", name=f"{size}-{n}") for n in range(size)]


def existing(world, anne, size):
    return versions(world.propose(world.ann, *values(world, anne, size)))


def new_records(world, anne, size):
    return [add(anne, "schema:knows", f"_:{n}") for n in range(size)]


def edits(world, anne, size):
    return [change(version, quality="low") for version in existing(world, anne, size)]


def removals(world, anne, size):
    return list(map(remove, existing(world, anne, size)))


def comments(world, anne, size):
    about = (v if n % 2 else v.arc for n, v in enumerate(existing(world, anne, size)))
    return [add(thing, "cb:meta-comment", "Checked") for thing in about]


def commented_values(world, anne, size):
    claims = [add(anne, "rdfs:label", "Anne", ref=f"_:{n}") for n in range(size // 2)]
    return claims + [add(claim["ref"], "cb:meta-comment", "Checked") for claim in claims]


def queries_for_a_whole_life(world, changes):
    with CaptureQueriesContext(connection) as log:
        proposal = world.propose(world.bob, *changes)
        withdraw(proposal=proposal, by=world.bob)
        submit(proposal=proposal, by=world.bob)
        lens = Lens.of(world.ann)
        assert len(claims(lens, versions_in(lens, proposal), votes=True)) == len(changes)
        world.vote(world.ann, proposal, note="Thank you")
        revert(number=world.head(), by=world.ann)
    # SQLite takes only so many values in one INSERT.
    kinds = (q["sql"].split("(")[0] if " VALUES " in q["sql"] else n for n, q in enumerate(log))
    return len(list(groupby(kinds)))


@pytest.mark.parametrize("kind", [values, new_records, edits, removals, comments, commented_values])
def test_five_hundred_changes_take_no_more_queries_than_ten(world, kind):
    anne = world.node(world.ann)
    world.bob.principal  # noqa: B018 - made before the counting starts
    few, many = (queries_for_a_whole_life(world, kind(world, anne, size)) for size in (10, 500))
    assert many <= few
