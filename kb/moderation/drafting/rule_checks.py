"""Checks of a new rule that need the database, and the changes that set a rule's mode."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.utils.translation import gettext as _

from kb.errors import Invalid, NotFound
from kb.lens import Lens
from kb.lens.proofs.rules import Mode, RuleNode, rules
from kb.lens.records.references import as_uuid, id_named_by, ids_meant_by, iri_named_by
from kb.models import Node, Version
from kb.moderation.actor import Actor
from kb.moderation.admission.iri_holders import find_holders
from kb.moderation.drafting.resolver import Resolver
from kb.terms import Term
from kb.values.iris import check_iri, expand, in_known_vocabulary
from kb.values.rules import Rule, feeds, read_rule


def check_rule(lens: Lens, written: Mapping[str, Any]) -> Rule:
    """Parse a rule. Refuse it if it names what the author cannot read, or might never end."""
    rule = read_rule(written)
    for key in written.keys() & {"set", "default"}:
        raise Invalid(_("Only a built-in rule has the field “%(name)s”.") % {"name": key})
    _check_references(lens, rule)
    check_ends(rule, [r for r in rules(lens).values() if r.mode == Mode.AUTOMATIC])
    return rule


def check_ends(rule: Rule, running: Iterable[RuleNode]) -> None:
    """Refuse a rule that forms a cycle with running rules in which nodes or values are made."""
    # The core rules feed everything, by their form. The engine bounds what passes through them.
    others = [read_rule(r.content) for r in running if r.content.get("set") != "core"]
    if any(each.makes_new for each in _on_a_cycle(rule, others)):
        raise Invalid(
            _(
                "With the rules that are running, this one forms a circle in which new things or"
                " values are made, so it might never end."
            )
        )


def _check_references(lens: Lens, rule: Rule) -> None:
    predicates = {atom.predicate for atom in (*rule.antecedents, *rule.consequents)}
    for reference, id in sorted(ids_meant_by(lens, rule.references).items()):
        if lens.nodes().filter(uuid=id).exists():
            continue
        iri = expand(reference)
        is_term = reference in predicates or in_known_vocabulary(iri)
        closed = Node.objects.filter(~lens.can_read("id"), uuid=id)
        barred = in_known_vocabulary(iri) and closed.exists()
        if barred or not is_term or as_uuid(reference) or id.version != 5 or ":" not in iri:
            message = _("There is no record “%(reference)s”.")
            raise NotFound(message % {"reference": reference[:200]})
        check_iri(iri)


def with_terms_pinned(actor: Actor, written: Mapping[str, Any]) -> dict[str, Any]:
    """The rule, with an id in place of each IRI that means a separate node to its author.

    The workers take an IRI for the node that has the IRI's own id.
    """
    references = read_rule(written).references
    iris = {reference: iri for reference in references if (iri := iri_named_by(reference))}
    taken = find_holders(actor, set(iris.values())).taken
    doubtful = [reference for reference, iri in iris.items() if iri in taken]
    resolver = Resolver(actor, doubtful)
    meant = {reference: resolver.term(reference).uuid for reference in doubtful}
    pins = {reference: str(id) for reference, id in meant.items() if id != id_named_by(reference)}

    def pinned(pattern: Mapping[str, Any]) -> dict[str, Any]:
        named = ((part, pattern.get(part)) for part in ("subject", "predicate", "object", "is"))
        return {**pattern, **{part: pins[ref] for part, ref in named if ref in pins}}

    sides = ("antecedents", "consequents")
    return {**written, **{side: [pinned(each) for each in written[side]] for side in sides}}


def _on_a_cycle(rule: Rule, others: list[Rule]) -> list[Rule]:
    def reached(forwards: bool) -> list[Rule]:
        found, frontier = [], [rule]
        while frontier:
            near = frontier.pop()
            for far in (rule, *others):
                if far not in found and (feeds(near, far) if forwards else feeds(far, near)):
                    found.append(far)
                    frontier.append(far)
        return found

    behind = reached(forwards=False)
    return [each for each in reached(forwards=True) if each in behind]


def mode_changes(lens: Lens, rule_keys: Iterable[int], mode: Mode) -> list[dict[str, Any]]:
    """The changes that put these rules into a mode, to be proposed like any others."""
    known, value = rules(lens), {"text": mode.value}
    changes: list[dict[str, Any]] = []
    for rule in (known[key] for key in rule_keys if known[key].mode != mode):
        if rule.setting:
            arc, version = Version.objects.values_list("arc__uuid", "uuid").get(pk=rule.setting)
            target = {"op": "change", "arc": str(arc), "replaces": str(version)}
        else:
            target = {"op": "add", "subject": str(rule.id), "predicate": Term.RULE_MODE.prefixed}
        changes.append({**target, "value": value})
    return changes
