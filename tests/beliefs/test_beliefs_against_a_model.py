"""Random evidence, some of it private, and random doubts, against a plain model."""

import random

import pytest

from kb.lens import Lens
from kb.lens.beliefs.entries import find_entry
from kb.lens.beliefs.losses import would_fall
from kb.models import Version
from tests.support.beliefs import doubting, id_of, inference, source
from tests.support.world import add, ref


class Model:
    """Things in the order of their making, so that each rests only on earlier ones."""

    def __init__(self):
        self.things, self.ends, self.grounds, self.origins, self.private = [], {}, {}, {}, set()

    def note(self, thing, *, private, ends=(), grounds=(), origins=None):
        self.things.append(thing)
        self.ends[thing], self.origins[thing] = ends, origins or {}
        self.grounds[thing] = [ground for ground in grounds if ground]
        if private or self.private.intersection(ends):
            self.private.add(thing)

    def standing(self, doubts, *, sees_private):
        readable = {t for t in self.things if sees_private or t not in self.private}
        fallen = set()
        for thing in filter(readable.__contains__, self.things):
            origins = {o for link, o in self.origins[thing].items() if link in readable - doubts}
            needs = (*self.ends[thing], *self.grounds[thing])
            if thing in doubts or fallen.intersection(needs) or (origins and origins <= fallen):
                fallen.add(thing)
        return readable - fallen


def grow(world, dice):
    model, sources, records, claims = Model(), [], [], []
    for step in range(36):
        private = dice.random() < 0.15
        access = {"read": "user:ann" if private else "everyone"}
        cited = dice.choice([None, *sources[-4:]])
        citing = {"source": ref(cited)} if cited else {}
        sort = dice.choice(["source", "record", "claim", "claim", "inference"]) if step else ""
        if sort == "source":
            made, origins = source(world, str(step), **access), {}
            model.note(made, private=private, origins=origins)
            for origin in dice.sample(sources, min(len(sources), dice.randrange(3))):
                link = world.fact(add(made, "cb:derived-from", origin, read="everyone"), world.ann)
                model.note(link, private=False, ends=(made, origin))
                model.origins[made][link] = origin
            sources.append(made)
        elif sort == "inference":
            grounds = dice.sample([*records, *claims], min(len(records) + len(claims), 2))
            sources.append(inference(world, *grounds, **access))
            model.note(sources[-1], private=private, grounds=grounds)
        elif sort == "claim":
            about, other = dice.choice([*records, *claims[-2:]]), dice.choice(records)
            said = add(id_of(about), "schema:about", other, **access, **citing)
            claims.append(world.fact(said, world.ann))
            model.note(claims[-1], private=private, ends=(about, other), grounds=[cited])
        else:
            records.append(world.node(world.ann, **access, **citing))
            model.note(records[-1], private=private, grounds=[cited])
    return model


def seen_through(lens, model):
    ids = {
        *lens.arcs().values_list("uuid", flat=True),
        *lens.nodes().values_list("uuid", flat=True),
    }
    return {thing for thing in model.things if thing.uuid in ids}


@pytest.mark.parametrize("seed", range(3))
def test_each_reader_sees_what_the_model_leaves_standing(world, seed):
    dice = random.Random(seed)
    model, knock_ons = grow(world, dice), 0
    for _round in range(12):
        doubts = dice.sample(model.things, dice.randint(1, 3))
        beliefs = doubting(world.ann, *doubts, published=True)
        for reader in (world.ann, world.bob):
            expected = model.standing(set(doubts), sees_private=reader == world.ann)
            assert seen_through(Lens.of(reader, beliefs=beliefs), model) == expected
        lens = Lens.of(world.ann)
        lost = set(model.things) - model.standing({doubts[0]}, sees_private=True)
        falls = would_fall(lens, find_entry(lens, id_of(doubts[0])))
        assert {c.id for c in falls.stated} == {t.uuid for t in lost if isinstance(t, Version)}
        knock_ons += len(lost) - 1
    assert knock_ons > 10
