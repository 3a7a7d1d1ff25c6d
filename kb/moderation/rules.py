"""What a new rule must satisfy beyond its own form, and switching rules on and off."""

from collections.abc import Iterable, Mapping
from typing import Any

from django.utils.translation import gettext as _

from kb.errors import Invalid, NotFound
from kb.lens import Lens
from kb.lens.references import NIL, id_named_by
from kb.lens.rules import Mode, RuleNode, rules
from kb.models import Node, Version
from kb.terms import Term
from kb.values.iris import PREFIXES, check_iri, expand
from kb.values.rules import Rule, feeds, read_rule


def check_rule(lens: Lens, written: Mapping[str, Any]) -> Rule:
    """The rule, if it names only what the author can read and cannot make things for ever."""
    rule = read_rule(written)
    for key in written.keys() & {"set", "default"}:
        raise Invalid(_("Only a built-in rule has the field “%(name)s”.") % {"name": key})
    _check_references(lens, rule)
    check_ends(rule, [r for r in rules(lens).values() if r.mode == Mode.AUTOMATIC])
    return rule


def check_ends(rule: Rule, running: Iterable[RuleNode]) -> None:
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
    for reference in sorted(rule.references):
        id, iri = id_named_by(reference) or NIL, expand(reference)
        if lens.nodes().filter(uuid=id).exists():
            continue
        is_term = reference in predicates or iri.startswith(tuple(PREFIXES.values()))
        stored = Node.objects.filter(uuid=id, implied=False)
        taken = stored.exclude(created=None, open_to_links=True).exists()
        if taken or not is_term or id.version != 5 or ":" not in iri:
            message = _("There is no record “%(reference)s”.")
            raise NotFound(message % {"reference": reference[:200]})
        check_iri(iri)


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
