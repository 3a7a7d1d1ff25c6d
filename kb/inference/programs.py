"""Compiling rule nodes into `Program`s, with the keys of the nodes that they name."""

import json
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

from accounts.models import SYSADMINS_PRINCIPAL
from kb.inference.conclusions import Program
from kb.lens.records.references import NIL, id_named_by
from kb.models import Node
from kb.values.iris import expand
from kb.values.rules import Rule, read_rule

# Stands for a term that no record has used yet. Nothing matches it.
_UNUSED = 2**62


@lru_cache(maxsize=1024)
def _parsed(content: str) -> tuple[Rule, dict[str, Any]]:
    rule = read_rule(json.loads(content))
    return rule, {reference: id_named_by(reference) or NIL for reference in rule.references}


@lru_cache(maxsize=1024)
def _program(key: int, content: str, keys: tuple[tuple[str, int], ...]) -> Program:
    return Program(key, _parsed(content)[0], dict(keys))


def programs_for(contents: Mapping[int, Any]) -> dict[int, Program]:
    """Return a program for each rule. `contents` has the rule nodes' contents, by key."""
    texts = {key: json.dumps(content) for key, content in contents.items()}
    ids = {ref: id for text in texts.values() for ref, id in _parsed(text)[1].items()}
    nodes = Node.objects.filter(uuid__among=set(ids.values()), created__isnull=False)
    keys = dict(nodes.values_list("uuid", "pk"))
    return {
        key: _program(
            key,
            text,
            tuple(
                (reference, keys.get(id, _UNUSED + place))
                for place, (reference, id) in enumerate(sorted(_parsed(text)[1].items()))
            ),
        )
        for key, text in texts.items()
    }


def is_unused(key: object) -> bool:
    return type(key) is int and key >= _UNUSED


def missing_terms(programs: Iterable[Program]) -> list[Node]:
    """Vocabulary that the rules name and that is not yet published."""
    unused = {expand(ref) for p in programs for ref, key in p.keys.items() if is_unused(key)}
    shared = {"owner_id": SYSADMINS_PRINCIPAL, "open_to_links": True, "implied": True}
    return [
        Node.objects.filter(uuid=id).first() or Node(uuid=id, iri=iri, **shared)
        for iri in sorted(unused)
        if (id := id_named_by(iri))
    ]
