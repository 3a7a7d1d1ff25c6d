"""The rules that every site has. Those of the optional sets start switched off."""

import uuid
from typing import Any

from django.db import migrations

SYSADMINS, RULE, FIRST_KEY = 1, -11, 100
TYPE, SUBCLASS, SUBPROPERTY = "rdf:type", "rdfs:subClassOf", "rdfs:subPropertyOf"
PARENT, ANCESTOR = "schema:parent", "cb:ancestor"
WITHIN, LOCATED = "schema:containedInPlace", "cb:locatedIn"
NODE = {"kind": "node"}


def other(position: int) -> dict[str, Any]:
    return {"kind": "node", "differs_from": [position]}


def link(subject: int, predicate: int | str, object: int | str) -> dict[str, Any]:
    return {"kind": "link", "subject": subject, "predicate": predicate, "object": object}


def chain(first: str, second: str, result: str) -> tuple[list[Any], list[Any]]:
    return [NODE, NODE, other(0), link(0, first, 1), link(1, second, 2)], [link(0, result, 2)]


def implies(given: str, *results: dict[str, Any]) -> tuple[list[Any], list[Any]]:
    return [NODE, other(0), link(0, given, 1)], list(results)


ANY_ARC = {"kind": "arc", "subject": 2, "predicate": 0}
RULES = {
    "core": {
        "subclass-chain": ("A kind of a kind", chain(SUBCLASS, SUBCLASS, SUBCLASS)),
        "type-through-subclass": (
            "A record has the wider types too",
            ([NODE, NODE, NODE, link(0, TYPE, 1), link(1, SUBCLASS, 2)], [link(0, TYPE, 2)]),
        ),
        "subproperty-chain": (
            "A narrower predicate of a narrower predicate",
            chain(SUBPROPERTY, SUBPROPERTY, SUBPROPERTY),
        ),
        "subproperty": (
            "A claim holds under the wider predicate too",
            (
                [NODE, NODE, NODE, link(0, SUBPROPERTY, 1), ANY_ARC],
                [{"kind": "arc", "subject": 2, "predicate": 1, "same_target_as": 4}],
            ),
        ),
        "domain": (
            "A predicate tells the type of its subject",
            ([NODE, NODE, NODE, link(0, "rdfs:domain", 1), ANY_ARC], [link(2, TYPE, 1)]),
        ),
        "range": (
            "A predicate tells the type of its object",
            ([*[NODE] * 4, link(0, "rdfs:range", 1), link(2, 0, 3)], [link(3, TYPE, 1)]),
        ),
        "inverse": (
            "A link read backwards has the inverse predicate",
            ([*[NODE] * 4, link(0, "owl:inverseOf", 1), link(2, 0, 3)], [link(3, 1, 2)]),
        ),
        "inverse-of-inverse": (
            "A link with the inverse predicate can be read backwards",
            ([*[NODE] * 4, link(0, "owl:inverseOf", 1), link(2, 1, 3)], [link(3, 0, 2)]),
        ),
        "equivalent-class": (
            "Equivalent types are kinds of each other",
            implies("owl:equivalentClass", link(0, SUBCLASS, 1), link(1, SUBCLASS, 0)),
        ),
        "equivalent-property": (
            "Equivalent predicates imply each other",
            implies("owl:equivalentProperty", link(0, SUBPROPERTY, 1), link(1, SUBPROPERTY, 0)),
        ),
        "symmetric": (
            "A symmetric link holds both ways",
            ([*[NODE] * 3, link(0, TYPE, "owl:SymmetricProperty"), link(1, 0, 2)], [link(2, 0, 1)]),
        ),
        "transitive": (
            "Transitive links join up",
            (
                [
                    *[NODE] * 3,
                    other(1),
                    link(0, TYPE, "owl:TransitiveProperty"),
                    link(1, 0, 2),
                    link(2, 0, 3),
                ],
                [link(1, 0, 3)],
            ),
        ),
    },
    "kinship": {
        "parent-is-ancestor": ("A parent is an ancestor", implies(PARENT, link(0, ANCESTOR, 1))),
        "ancestor-chain": (
            "A parent's ancestors are ancestors",
            chain(PARENT, ANCESTOR, ANCESTOR),
        ),
        "sibling": (
            "Children of one parent are siblings",
            (
                [NODE, other(0), NODE, link(0, PARENT, 2), link(1, PARENT, 2)],
                [link(0, "schema:sibling", 1)],
            ),
        ),
    },
    "places": {
        "place-is-located": (
            "A place is located in the place that contains it",
            implies(WITHIN, link(0, LOCATED, 1)),
        ),
        "location-is-located": (
            "A thing is located in its location",
            implies("schema:location", link(0, LOCATED, 1)),
        ),
        "located-chain": (
            "What is located in a place is located in the places around it",
            chain(LOCATED, WITHIN, LOCATED),
        ),
    },
}


def add_rules(apps: Any, schema_editor: Any) -> None:
    shared = {"owner_id": SYSADMINS, "open_to_links": True, "revision": 1}
    listed = [(group, *rule) for group, rules in RULES.items() for rule in rules.items()]
    for key, (group, slug, (name, patterns)) in enumerate(listed, FIRST_KEY):
        iri = f"urn:claimbook:rule/{slug}"
        content = {
            "name": name,
            "set": group,
            "default": "automatic" if group == "core" else "off",
            "antecedents": patterns[0],
            "consequents": patterns[1],
        }
        node = apps.get_model("kb", "Node").objects.create(
            pk=key,
            uuid=uuid.uuid5(uuid.NAMESPACE_URL, iri),
            iri=iri,
            kind=RULE,
            content=content,
            created_id=1,
            **shared,
        )
        apps.get_model("kb", "NodeRevision").objects.create(node=node, changeset_id=1, **shared)


class Migration(migrations.Migration):
    dependencies = [("kb", "0002_built_ins")]
    operations = [migrations.RunPython(add_rules)]
