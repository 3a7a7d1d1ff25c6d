"""Short ways to doubt things, and the makings of evidence."""

from itertools import count

from kb.evidence import name_blocks
from kb.evidence.beliefs import add_entries, create_set
from kb.lens.beliefs.sets import Beliefs, find_belief_set
from kb.lens.lens import Lens
from kb.models import Job, Version
from tests.inference.support import NODE, install, link, rule
from tests.support.world import ref

_numbers = count()


def id_of(thing):
    """A version stands for its arc."""
    return ref(thing.arc if isinstance(thing, Version) else thing)


def scenario(user, *things, **options):
    made = create_set(by=user, **{"name": f"Scenario {next(_numbers)}", **options})
    if things:
        add_entries(id=made.uuid, by=user, targets=[id_of(thing) for thing in things])
    return made


def held(belief_set):
    """The set as it is now, for a lens's `beliefs`."""
    return Beliefs(find_belief_set(Lens.of(belief_set.user).reader, belief_set.uuid))


def doubting(user, *things, **options):
    return held(scenario(user, *things, **options))


def source(world, title, **fields):
    return world.node(world.ann, citation={"title": title}, **fields)


def inference(world, *antecedents, rule=None, **fields):
    content = {"antecedents": [id_of(each) for each in antecedents]}
    return world.node(
        world.ann, inference=content | ({"rule": ref(rule)} if rule else {}), **fields
    )


def implies(world, premise, conclusion):
    """An automatic rule from one predicate to another. Gives its node."""
    written = rule(
        [NODE, NODE, link(0, premise, 1)], [link(0, conclusion, 1)], name=f"From {premise}"
    )
    return install(world, written).subject


def file_names():
    return name_blocks.file_names(Job())
