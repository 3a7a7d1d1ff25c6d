from kb.lens import Lens
from kb.lens.proofs.inferred_claims import inferred_claims
from kb.lens.proofs.rules import Mode, rules
from kb.moderation.drafting.rule_checks import mode_changes
from tests.support.world import add, versions

NODE = {"kind": "node"}


def link(subject, predicate, target):
    return {"kind": "link", "subject": subject, "predicate": predicate, "object": target}


def rule(antecedents, consequents, **more):
    return {"name": "A rule", "antecedents": antecedents, "consequents": consequents, **more}


def install(world, written, mode="automatic", **node):
    """The version that sets the new rule's mode."""
    change = add("_:rule", "cb:ruleMode", mode)
    proposal = world.propose(world.root, change, nodes={"_:rule": {"rule": written, **node}})
    return versions(proposal)[0]


def switch_set(world, name, mode=Mode.AUTOMATIC):
    lens = Lens.of(world.root)
    keys = [key for key, each in rules(lens).items() if each.content.get("set") == name]
    world.propose(world.root, *mode_changes(lens, keys, mode))


def inferred(reader, *scope, **slices):
    """What a reader sees inferred and not stated, in words."""
    return {
        (c.subject.label, c.predicate.label, c.object.label if c.object else c.value.text)
        for c in inferred_claims(Lens.of(reader, **slices), *scope, limit=10_000)
    }


def state(world, *statements, **more):
    """State links such as "Anne schema:parent Maria". A plain name is a record."""
    known = world.__dict__.setdefault("_named", {})

    def node(name):
        if ":" not in name and name not in known:
            known[name] = world.node(world.ann, iri=f"https://example.org/{name}")
        return known.get(name, name)

    made = [world.fact(add(*map(node, each.split()), **more)) for each in statements]
    return made[0] if len(made) == 1 else made
