"""Three members import, share IRIs and hand records on, on the site and in a model of it.

The two must agree. And where the model says that an action is private from someone, the site must
show them the same and answer their writes alike, before it and after it.

CLAIMBOOK_MODEL_RUNS sets the number of runs, for a longer search. A run's number is its seed.
"""

import os
from contextlib import contextmanager
from copy import deepcopy
from random import Random

from django.db import transaction

from kb import audit
from kb.errors import Refusal
from kb.models import Node
from tests.support import reference_sharing as model
from tests.support.reference_audiences import admitted
from tests.support.reference_documents import SiteWithDocuments
from tests.support.sharing_actions import MEMBERS, Chooser
from tests.support.sharing_site import RealSite

RUNS = int(os.environ.get("CLAIMBOOK_MODEL_RUNS", 4))
STEPS = 40
# The first four reach all that must happen. After a change to the choices, others may be needed.
SEEDS = [8, 14, *range(19, 19 + RUNS)][:RUNS]
READERS = [*MEMBERS, None]

MUST_HAPPEN = {
    *("public import", "private import", "import for another owner", "delete"),
    *(f"put again, {how}" for how in ("changed", "respelt", "renamed", "narrower", "the same")),
    *("proposal", "draft", "submit", "accept", "decline"),
    *("hide a claim", "open a claim", "remove a claim", "hide a record", "open a record"),
    *("hand on", "second a request", "handed on by two"),
    *(403, 404, 409),
    *(f"waits for {role}" for role in ("subject", "object", "document", "keeper", "second")),
    *("separate record", "term taken over", "hiding is left to the sysadmins"),
    *("successor kept hidden", "claim closed by a put", "record closed by a put"),
    *("successor record hidden", "claim left open by a put"),
    *("statement left out", "term described in private"),
    *(f"private {method}" for method in ("put", "delete", "propose", "submit", "vote", "hand_on")),
    *("private set_claim_audience", "private set_record_audience", "private remove_claim"),
    *("probe accepted", "probe waits", "probe refused"),
}


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


def answer(action, site):
    """The status of a refusal, or else the sides that the action waits for."""
    try:
        return action.on(site)
    except model.Refused as refused:
        [status] = refused.statuses
        return status
    except Refusal as refusal:
        return refusal.status


def left_out(action, site):
    """The triples of a put that name one of the document's records which its sender cannot see."""
    barred = site.barred(action.user, site.documents.get(action.arguments.get("name")))
    return [each for each in action.arguments.get("triples", ()) if barred.intersection(each)]


class Run:
    def __init__(self, real, seed, reached):
        self.real, self.model, self.chooser = real, SiteWithDocuments(), Chooser(Random(seed))
        self.reached, self.log = reached, []

    def step(self):
        action, after = self.chooser.choose(self.model), deepcopy(self.model)
        expected = answer(action, after)
        self.log.append(f"{action.user}: {action.method} {action.arguments} -> {expected}")
        self.reached.update(after.events)
        if isinstance(expected, int):
            assert answer(action, self.real) == expected
            self.reached.add(expected)
        else:
            with self.unnoticed_by_outsiders(action, after):
                assert answer(action, self.real) == expected
                self.follow(action, after)
            self.reached.update([action.kind, *(f"waits for {role}" for role, _owner in expected)])
            self.model = after
        self.compare()

    def follow(self, action, after):
        if action.method == "submit":
            self.real.follow(after.writes[action.arguments["write"]])
        elif len(after.writes) > len(self.model.writes):
            self.real.follow(after.writes[-1])

    @contextmanager
    def unnoticed_by_outsiders(self, action, after):
        others = [name for name in READERS if name != action.user]
        outsiders = [name for name in others if self.model.view(name) == after.view(name)]
        probes = []
        if prober := self.chooser.pick([name for name in outsiders if name]):
            probes = [self.chooser.probe(self.model, prober, action.iris)]
            self.reached.add(f"private {action.method}")
        # A put leaves out what it says of a hidden record that the same document uses, since that
        # might publish it again. So a record that joins a document shows in puts that name it.
        probes = [p for p in probes if left_out(p, self.model) == left_out(p, after)]

        def observe():
            # Triples go by IRI: it is intended that a separate record's id is not the IRI's own.
            return [self.real.triples(name) for name in outsiders], list(map(self.probe, probes))

        before = observe()
        yield
        assert observe() == before, f"{outsiders} can tell, by looking or by {probes}"

    def probe(self, action):
        with undone():
            outcome = answer(action, self.real)
            seen = self.real.triples(action.user)
        if isinstance(outcome, int):
            self.reached.add("probe refused")
            return outcome
        # It is intended that renaming a predicate or type needs the sysadmins, as its keepers, even
        # if the claims that rely on it are hidden. So does hiding it, which no probe tries.
        if any(triple[1] == model.LABEL for triple in action.arguments.get("triples", ())):
            return {side for side in outcome if side[0] != "keeper"}
        self.reached.add("probe waits" if outcome else "probe accepted")
        return outcome, seen

    def compare(self):
        for name in [*READERS, "root"]:
            assert self.real.triples(name) == self.model.triples(name), f"what {name} sees"
        nodes = Node.objects.select_related("owner", "read").in_bulk(self.real.nodes.values())
        for number, key in self.real.nodes.items():
            node, record = nodes[key], self.model.records[number]
            assert (str(node.owner), node.open_to_links) == (record.owner, record.open_to_links)
            assert admitted(node.read and node.read.formula) == admitted(record.read), record.iri


def test_the_site_does_what_the_model_predicts_and_private_actions_go_unnoticed(world, tmp_path):
    world.group("strict", world.ann, world.bob, four_eyes=True)
    world.group("inner", world.bob, world.carol)
    reached = set()
    for seed in SEEDS:
        run = Run(RealSite(world, tmp_path), seed, reached)
        try:
            with undone():
                for _ in range(STEPS):
                    run.step()
                assert list(audit.problems()) == []
        except Exception as failure:
            failure.add_note("\n".join([f"Run {seed}:", *run.log]))
            raise
    assert MUST_HAPPEN - reached == set()
