"""Rules, their conclusions and the status of the workers as JSON."""

from collections.abc import Mapping, Sequence
from typing import Any

from kb.api.paging import Json
from kb.api.present.plain import instant, reference
from kb.inference.budget_stops import Stop
from kb.inference.sentences import masked, names_in, sentences
from kb.inference.status import WorkerStatus
from kb.inference.trials import Conclusion, ShownStatement
from kb.lens import Lens
from kb.lens.proofs.rules import RuleNode
from kb.lens.records.names import Named
from kb.values import literal_to_json


def present_named(node: Named) -> Json:
    """Present a node's id and label. A term that nothing has used yet has its IRI as its id."""
    unused = None if node.published else node.iri
    return {"id": unused or reference(node), "label": node.label}


def present_rules(lens: Lens, listed: Sequence[RuleNode]) -> list[Json]:
    names = names_in(lens, (rule.content for rule in listed))
    return [
        {
            "id": str(rule.id),
            "name": rule.content.get("name", ""),
            "set": rule.content.get("set"),
            "mode": rule.mode.value,
            "budget": rule.content.get("budget"),
            "antecedents": masked(rule.content["antecedents"], names),
            "consequents": masked(rule.content["consequents"], names),
            "sentences": list(map(str, sentences(rule.content, names))),
        }
        for rule in listed
    ]


def present_sentences(lens: Lens, written: Mapping[str, Any]) -> list[str]:
    return list(map(str, sentences(written, names_in(lens, [written]))))


def present_conclusion(conclusion: Conclusion) -> Json:
    return {
        **_said(conclusion.said),
        "premises": list(map(_said, conclusion.premises)),
        "already_stated": conclusion.already_stated,
        "change": conclusion.change,
    }


def _said(said: ShownStatement) -> Json:
    return {
        "subject": present_named(said.subject),
        "predicate": present_named(said.predicate),
        "object": said.object and present_named(said.object),
        "value": said.value and literal_to_json(said.value),
    }


def present_status(status: WorkerStatus) -> Json:
    return {
        "lag": {"changesets": status.lag.changesets, "since": instant(status.lag.since)},
        "consumers": [
            {"name": each.name, "behind": behind, "error": each.error or None}
            for each, behind in status.consumers
        ],
        "queued_jobs": status.queued_jobs,
        "failed_jobs": [
            {"id": str(job.uuid), "kind": job.kind, "error": job.error}
            for job in status.failed_jobs
        ],
        "paused_rules": _paused_rules(status),
        "stops": list(map(present_stop, status.stops)),
    }


def _paused_rules(status: WorkerStatus) -> list[Json]:
    """List the paused rules, and the rules stopped for some members, dated by their oldest stop."""
    paused = {rule.key: (rule, run.paused, True) for rule, run in status.paused_rules}
    for stop in status.stops:
        paused.setdefault(stop.rule.key, (stop.rule, stop.since, False))
    return [
        {**present_named(rule), "since": instant(since), "for_everyone": for_everyone}
        for rule, since, for_everyone in paused.values()
    ]


def present_stop(stop: Stop) -> Json:
    return {
        "rule": present_named(stop.rule),
        "members": stop.members,
        "private": stop.private,
        "reason": "crowded" if stop.crowded else "budget",
        "budget": stop.budget,
        "since": instant(stop.since),
        "documents": list(map(present_named, stop.documents)),
    }
