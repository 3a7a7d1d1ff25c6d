from kb.lens import Lens
from kb.lens.records.names import describe
from kb.query.paths import find_paths
from kb.query.paths.display import as_json
from tests.support.world import add, versions

EX = "https://example.org/"


def link(subject, predicate, target, **more):
    """A change between records that go by the last part of their IRIs. A dict is a value."""
    return add(
        EX + subject, EX + predicate, target if type(target) is dict else EX + target, **more
    )


def state(world, *changes, **nodes):
    """Accept these changes, making the records that they name. `nodes` gives some an audience."""
    known = world.__dict__.setdefault("records", {})
    for iri in (change.get(end, "") for change in changes for end in ("subject", "object")):
        if iri.startswith(EX) and (name := iri.removeprefix(EX)) not in known:
            access = {"read": nodes[name]} if name in nodes else {}
            known[name] = world.node(world.root, iri=iri, **access)
    return versions(world.propose(world.root, *changes, override=True))


def answers(reader, start, path, *, slices=None, **options):
    lens = Lens.of(reader, **(slices or {}))
    found = find_paths(lens, start=EX + start, path=path, **options).answers
    named = describe(lens, (each.end for each in found if isinstance(each.end, int)))
    return {named[each.end].label if each.end in named else each.end.text: each for each in found}


def ask(*arguments, **options):
    """Each answer's properties, as the API gives them, by the name of its end."""
    return {end: as_json(each.properties) for end, each in answers(*arguments, **options).items()}
