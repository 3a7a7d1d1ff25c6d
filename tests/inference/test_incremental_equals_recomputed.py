"""Random histories, with the workers running, lagging or interrupted, against `naive`."""

import os
import random

import pytest

from kb import audit
from kb.background.consumers import consume_all
from kb.inference import engine
from kb.lens import Lens
from kb.lens.proofs.inferred_claims import inferred_claims, mark_inferred
from kb.lens.proofs.lineage import why
from kb.lens.proofs.rules import Mode
from kb.lens.records.claims import claims
from kb.lens.records.references import find_node
from kb.moderation.administration.nodes import update_node
from kb.moderation.drafting.rule_checks import mode_changes
from kb.values.iris import shorten
from tests.inference import naive
from tests.support.world import add, change, remove

SEEDS = range(10, 10 + int(os.environ.get("CLAIMBOOK_SEEDS", 4)))
THINGS, CLASSES, PREDICATES = ("x:a", "x:b", "x:c"), ("x:A", "x:B", "x:C"), ("x:p", "x:q")
AUDIENCES = {
    "everyone": {None, "ann", "bob"},
    "members": {"ann", "bob"},
    "user:ann": {"ann"},
    "user:bob": {"bob"},
}
SHAPES = [
    *[(THINGS, (*PREDICATES, naive.PARENT), THINGS)] * 4,
    (THINGS, PREDICATES, ('"one', '"two')),
    (THINGS, [naive.TYPE], CLASSES),
    *[(CLASSES, [naive.SUBCLASS] * 3 + ["owl:equivalentClass"], CLASSES)] * 2,
    (PREDICATES, [naive.SUBPROPERTY, "owl:inverseOf", "owl:equivalentProperty"], PREDICATES),
    (PREDICATES, [naive.SUBPROPERTY], [naive.PARENT, naive.SUBCLASS]),
    (PREDICATES, ["rdfs:domain", "rdfs:range"], CLASSES),
    (PREDICATES, [naive.TYPE], ["owl:SymmetricProperty", "owl:TransitiveProperty"]),
]


def says(claim):
    target = shorten(claim.object.iri) if claim.object else f'"{claim.value.text}'
    return shorten(claim.subject.iri), shorten(claim.predicate.iri), target


class History:
    """Everything belongs to the sysadmins, so readers see things by their audiences alone."""

    def __init__(self, world, seed):
        self.world, self.random = world, random.Random(seed)
        self.readers = {None: None, "ann": world.ann, "bob": world.bob, "root": world.root}
        self.nodes = {n: world.node(world.root, iri=n) for n in (*THINGS, *CLASSES, *PREDICATES)}
        self.rules = {n: find_node(Lens.of(None), f"cb:rule/{n}") for n in naive.RULES}
        self.arcs, self.access = {}, {}
        self.running = set(naive.RULES) - {"parent-is-ancestor", "ancestor-chain"}
        self.switch("parent-is-ancestor")
        self.switch("ancestor-chain")

    def audience(self):
        return self.random.choice(["everyone"] * 5 + list(AUDIENCES))

    def target(self, term):
        return {"text": term[1:]} if naive.is_value(term) else term

    def add(self):
        s, p, o = map(self.random.choice, self.random.choice(SHAPES))
        read = self.audience()
        self.arcs[self.world.fact(add(s, p, self.target(o), read=read))] = ((s, p, o), read)

    def alter(self):
        if not self.arcs:
            return
        version = self.random.choice(list(self.arcs))
        (s, p, o), read = self.arcs.pop(version)
        how = self.random.choice(["remove", "remove", "hide", "move"])
        if how == "remove":
            self.world.fact(remove(version))
            return
        if how == "move" and o in THINGS:
            o = self.random.choice(THINGS)
            edit = change(version, object=o)
        else:
            read = self.audience()
            edit = change(version, read=read)
        self.arcs[self.world.fact(edit)] = ((s, p, o), read)

    def restrict(self):
        name = self.random.choice([*self.nodes, *self.nodes, *self.rules])
        self.access[name] = read = self.audience()
        node = self.nodes.get(name) or self.rules[name]
        update_node(node=node, by=self.world.root, fields={"read": read})

    def switch(self, name=None):
        name = name or self.random.choice(list(self.rules))
        self.running ^= {name}
        mode = Mode.AUTOMATIC if name in self.running else Mode.OFF
        edit = mode_changes(Lens.of(self.world.root), [self.rules[name].pk], mode)[0]
        self.world.fact({**edit, "read": "everyone"})

    def expected(self, reader):
        def passes(audience):
            return reader == "root" or reader in AUDIENCES[audience]

        def readable(name):
            return passes(self.access.get(name, "everyone"))

        stated = {t for t, read in self.arcs.values() if passes(read) and all(map(readable, t))}
        return stated, set(filter(readable, self.running))

    def seen(self, reader, **slices):
        lens = Lens.of(self.readers[reader], **slices)
        found = [says(claim) for claim in inferred_claims(lens, limit=10_000, names=False)]
        assert len(found) == len(set(found))
        return set(found)

    def check(self, *, caught_up):
        for reader in self.readers:
            stated, rules = self.expected(reader)
            follows = naive.closure(stated, rules) - stated
            seen = self.seen(reader)
            assert seen == follows if caught_up else seen <= follows

    def check_marks_and_proofs(self):
        reader = self.random.choice(list(self.readers))
        lens, (stated, rules) = Lens.of(self.readers[reader]), self.expected(reader)
        shown = claims(lens, lens.arcs().exclude(predicate__iri__contains="ruleMode"), names=False)
        mark_inferred(lens, shown)
        for claim in shown:
            assert claim.inferred == (says(claim) in naive.closure(stated - {says(claim)}, rules))
        for claim in inferred_claims(lens, limit=3, names=False):
            self.check_proof(why(lens, claim.id), stated, rules)

    def check_proof(self, proof, stated, rules):
        if proof.rule is None:
            assert says(proof.claim) in stated
        elif not proof.abridged:
            name = proof.rule.iri.rpartition("/")[2]
            assert name in rules
            assert says(proof.claim) in naive.RULES[name]({says(p.claim) for p in proof.premises})
            for premise in proof.premises:
                self.check_proof(premise, stated, rules)


@pytest.mark.parametrize("seed", SEEDS)
def test_each_reader_sees_just_what_follows_from_what_they_can_read(world, seed, monkeypatch):
    history = History(world, seed)
    if seed % 2:  # Cut the work so small that every way of dividing and resuming it is used.
        monkeypatch.setattr(engine, "BATCH", 3)
        monkeypatch.setattr(engine, "WIDEST", 4)
        monkeypatch.setattr(engine, "SLICE_SECONDS", 0)
    for _ in range(8):
        history.add()
    moments = []
    steps = [history.add] * 4 + [history.alter] * 4 + [history.restrict, history.switch]
    for _ in range(24):
        history.random.choice(steps)()
        history.check(caught_up=False)
        if history.random.random() < 0.4:
            consume_all()
            history.check(caught_up=False)
        elif history.random.random() < 0.6:
            world.work()
            history.check(caught_up=True)
            history.check_marks_and_proofs()
            assert list(audit.inference_problems()) == []
            moments.append((world.head(), history.seen("root")))
    world.work()
    history.check(caught_up=True)
    assert any(seen for _number, seen in moments)
    for number, seen in moments:
        assert history.seen("root", as_of=number) == seen
