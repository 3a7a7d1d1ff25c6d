"""After random edits and changes of access, with the workers running now and then."""

import os
import random
from contextlib import suppress
from itertools import cycle

import pyoxigraph
import pytest

from kb.errors import Refusal
from kb.evidence import beliefs
from kb.lens import Lens
from kb.lens.beliefs.sets import beliefs_named
from kb.lens.proofs.inferred_claims import inferred_claims
from kb.lens.proofs.rules import Mode
from kb.lens.records.claims import claims
from kb.moderation.administration.audiences import create_audience, update_audience
from kb.moderation.administration.groups import update_group
from kb.moderation.administration.nodes import update_node
from kb.values import Quality
from kb.values.rdf_terms import rdf_literal, rdf_node
from tests.inference.support import switch_set
from tests.query.sparql.support import empty_shelf, projected  # noqa: F401
from tests.support.world import add, change, ref, remove

pytestmark = pytest.mark.usefixtures("empty_shelf")
LINKS = ("rdfs:subClassOf", "rdfs:subClassOf", "rdf:type", "schema:knows")
FORMULAS = ("everyone", "members", "user:ann", "user:bob", "group:staff")


def shown(lens):
    def term(node):
        return rdf_node(node.iri, node.id, node.blank)

    store = pyoxigraph.Store()
    for claim in [*claims(lens, lens.arcs()), *inferred_claims(lens, limit=10_000, names=False)]:
        value = claim.value
        target = (
            rdf_literal(value.text, value.lang, value.datatype) if value else term(claim.object)
        )
        store.add(pyoxigraph.Quad(term(claim.subject), term(claim.predicate), target))
    return set(store)


class Actions:
    def __init__(self, world, dice):
        self.world, self.dice, self.pick = world, dice, dice.choice
        world.group("staff", world.bob)
        world.carol  # noqa: B018
        self.nodes = [world.node(self.pick([world.ann, world.bob])) for _ in range(5)]
        self.source = world.node(world.ann)
        self.named = create_audience(by=world.root, name="Friends", formula="everyone")
        named = f"audience:{self.named.uuid}"
        self.audiences = ("everyone",) * 3 + (*FORMULAS, named, named, f"{named} OR user:ann")
        self.doubts = beliefs.create_set(by=world.root, name="Doubts", published=True)
        self.made = []
        self.modes = cycle([Mode.OFF, Mode.AUTOMATIC])

    def arc(self):
        return self.pick(list(Lens.operator().arcs().filter(arc__in=self.made).order_by("pk")))

    def state(self, subject, predicate, target):
        more = {"source": ref(self.source)} if self.dice.random() < 0.3 else {}
        one = add(subject, predicate, target, read=self.pick(self.audiences), **more)
        self.made.append(self.world.fact(one).arc_id)

    def link(self):
        self.state(self.pick(self.nodes), self.pick(LINKS), self.pick(self.nodes))

    def number(self):
        value = {"text": self.pick(["1", "01"]), "datatype": "xsd:integer"}
        self.state(self.nodes[0], "schema:size", value)

    def annotate(self):
        self.state(self.arc().arc, "rdfs:comment", f"note {self.dice.random()}")

    def grade(self):
        self.state(self.source, "cb:meta-quality", self.pick(["low", "high"]))

    def drop(self):
        self.world.fact(remove(self.arc()))

    def move(self):
        self.world.fact(change(self.arc(), subject=self.pick(self.nodes)))

    def share_arc(self):
        self.world.fact(change(self.arc(), read=self.pick(self.audiences)))

    def share_node(self):
        self.revise(read=self.pick(self.audiences))

    def hand_on(self):
        self.revise(owner=self.pick(["user:ann", "user:bob", "group:staff"]))

    def revise(self, **fields):
        node = self.pick([*self.nodes, self.source])
        update_node(node=node, by=self.world.root, fields=fields, override=True)

    def redefine(self):
        update_audience(id=self.named.uuid, by=self.world.root, formula=self.pick(FORMULAS))

    def regroup(self):
        update_group(by=self.world.root, name="staff", members=[self.pick(FORMULAS[2:4])])

    def doubt(self):
        target = ref(self.pick([self.arc().arc, self.source, *self.nodes[:2]]))
        own = {"id": self.doubts.uuid, "by": self.world.root}
        try:
            beliefs.remove_entry(**own, entry=target)
        except Refusal:
            beliefs.add_entries(**own, targets=[target])

    def switch_rule(self):
        switch_set(self.world, "core", next(self.modes))


@pytest.mark.parametrize("seed", range(int(os.environ.get("SEEDS", 1))))
def test_each_readers_projection_is_what_their_lens_shows(world, settings, seed):
    settings.CLAIMBOOK_SPARQL_VIEWS = 16
    dice = random.Random(seed)
    act = Actions(world, dice)
    for _ in range(14):
        act.link()
    world.work()
    past, views, done, inferred = world.head(), set(), set(), 0
    steps = [act.link, act.number, act.annotate, act.grade, act.drop, act.move, act.share_arc]
    steps += [act.share_node, act.hand_on, act.redefine, act.regroup, act.doubt, act.switch_rule]
    steps = [world.work] * 4 + steps * 2
    dice.shuffle(steps)
    projected(Lens.of(None))
    for step in [world.work, *steps]:
        with suppress(Refusal):
            step()
            done.add(step)
        lenses = (
            Lens.of(None),
            Lens.of(world.bob),
            Lens.of(world.ann, as_of=past),
            Lens.of(world.carol, beliefs=beliefs_named(str(act.doubts.uuid))),
            Lens.of(world.root, min_quality=Quality.MEDIUM),
        )
        # Those that sit a round out have several changes to catch up with.
        for lens in dice.sample(lenses, 2):
            expected = shown(lens)
            assert projected(lens) == expected, (step.__name__, lens)
            views.add(frozenset(expected))
        inferred += len(inferred_claims(Lens.of(world.bob), limit=1, names=False))
    assert len(views) > 12
    assert inferred
    assert done == set(steps)
