"""The endpoints for rules, their suggestions and the workers' status.

It also routes `proofs.py`.
"""

from dataclasses import asdict
from typing import Any

from django.utils.translation import gettext as _
from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json
from kb.api.present import rules as present
from kb.api.shapes import answers, queries
from kb.api.shapes import rules as shapes
from kb.api.views import proofs
from kb.api.views.proposals import AboutProposals
from kb.errors import Invalid
from kb.inference import status
from kb.inference.budget_stops import stops
from kb.inference.generalisation import generalise, questions
from kb.inference.suggestions import propose_suggestion, suggestions
from kb.inference.track_record import track_record
from kb.inference.trials import preview_rule
from kb.lens.proofs.examples import find_inference
from kb.lens.proofs.rule_lookup import find_rule, rule_set
from kb.lens.proofs.rules import Mode, rules
from kb.lens.records.references import find_node
from kb.moderation.drafting.rule_proposals import propose_mode, propose_rule


def _with_mode(body: Json) -> Json:
    if body["mode"] not in list(Mode):
        raise Invalid(_("The mode must be automatic, advisory or off."), field="mode")
    return {**body, "mode": Mode(body["mode"])}


class Rules(AboutProposals):
    @operation("listRules", shapes.RULES, query=queries.HISTORY)
    def get(self, request: Request) -> Json:
        """The published rules, in any mode."""
        rest = [rule for key, rule in rules(self.lens).items() if key > self.pager.after]
        return self.pager.cut(
            rest, lambda shown: present.present_rules(self.lens, shown), lambda r: r.key
        )

    @operation("proposeRule", answers.PROPOSAL, body=shapes.NEW_RULE, status=201)
    def post(self, request: Request) -> Json:
        """Propose a rule to the sysadmins. Its id is the `subject` of the one version."""
        return self.written(propose_rule(by=self.user, **_with_mode(self.body)))


class Preview(Endpoint):
    @operation("previewRule", shapes.TRIAL, body=shapes.RULE_TO_TRY)
    def post(self, request: Request) -> Json:
        """What a rule would conclude in one step from what the caller sees. Nothing is stored."""
        trial = preview_rule(self.lens, self.body["rule"])
        return {
            "sentences": present.present_sentences(self.lens, self.body["rule"]),
            "conclusions": list(map(present.present_conclusion, trial.conclusions)),
            "count": trial.count,
            "complete": trial.complete,
        }


class OneRule(Endpoint):
    @operation("getRule", shapes.RULE, query=queries.AS_OF)
    def get(self, request: Request, id: str) -> Json:
        """A published rule, or a proposed one that the caller wrote or has a vote on."""
        return present.present_rules(self.lens, [find_rule(self.lens, id, or_proposed=True)])[0]


class RuleTrackRecord(Endpoint):
    @operation("getRuleRecord", shapes.TRACK_RECORD)
    def get(self, request: Request, id: str) -> Json:
        """How the rule's conclusions compare with independent claims that the caller sees."""
        record = track_record(self.lens, find_rule(self.lens, id, or_proposed=True))
        return {**asdict(record), "likely_wrong": record.likely_wrong}


class RuleMode(AboutProposals):
    @operation("proposeRuleMode", answers.PROPOSAL, body=shapes.MODE_CHANGE, status=201)
    def post(self, request: Request, id: str) -> Json:
        """Propose another mode for a rule."""
        chosen = [find_rule(self.lens, id)]
        return self.written(propose_mode(by=self.user, chosen=chosen, **_with_mode(self.body)))


class SetMode(AboutProposals):
    @operation("proposeRuleSetMode", answers.PROPOSAL, body=shapes.MODE_CHANGE, status=201)
    def post(self, request: Request, name: str) -> Json:
        """Propose one mode for all the rules of a built-in set, such as `kinship`."""
        chosen = rule_set(self.lens, name)
        return self.written(propose_mode(by=self.user, chosen=chosen, **_with_mode(self.body)))


class Resume(Endpoint):
    @operation("resumeRule", None, status=204)
    def post(self, request: Request, id: str) -> None:
        """Have the workers try a paused rule again, and all that it holds back. For sysadmins."""
        status.resume(rule_key=find_rule(self.lens, id).key, by=self.user)


class Stops(Endpoint):
    members_only = True

    @operation("listRuleStops", shapes.STOPS)
    def get(self, request: Request) -> Json:
        """Up to 100 budgets that stop the caller's conclusions. Sysadmins get everyone's."""
        return {"results": list(map(present.present_stop, stops(self.lens))), "next": None}


class Suggestions(Endpoint):
    @operation("listRuleSuggestions", shapes.SUGGESTIONS)
    def get(self, request: Request, ref: str) -> Json:
        """Up to 20 things that advisory rules suggest about a node."""
        results = [
            {
                "id": each.id,
                "rule": present.present_named(each.rule),
                "conclusions": list(map(present.present_conclusion, each.conclusions)),
            }
            for each in suggestions(self.lens, find_node(self.lens, ref).pk)
        ]
        return {"results": results, "next": None}


class TakeSuggestion(AboutProposals):
    @operation("proposeRuleSuggestion", answers.PROPOSAL, status=201)
    def post(self, request: Request, ref: str, id: str) -> Json:
        """Propose a suggestion. It stays a draft if not everyone can read what it rests on."""
        key = find_node(self.lens, ref).pk
        return self.written(propose_suggestion(lens=self.lens, by=self.user, node_key=key, id=id))


class Generalisation(Endpoint):
    @operation("generaliseInference", shapes.GENERALISATION, query=shapes.KEEPING)
    def get(self, request: Request, id: str) -> Json:
        """The rule that an inference is an example of, ready for `POST rules/`."""
        inference = find_inference(self.lens, id)
        keep = self.query.get("keep", "").replace(",", " ").split()
        rule = generalise(self.lens, inference, keep=keep)
        return {
            "rule": rule,
            "sentences": present.present_sentences(self.lens, rule),
            "questions": list(map(asdict, questions(self.lens, inference))),
        }


class SiteStatus(Endpoint):
    members_only = True

    @operation("getStatus", shapes.STATUS)
    def get(self, request: Request) -> Json:
        """Lag, failures, paused rules and stopped members. For sysadmins."""
        return present.present_status(status.status(self.lens))


class Retry(Endpoint):
    @operation("retryFailedJob", None, status=204)
    def post(self, request: Request, id: str) -> None:
        """Queue a failed job again. For sysadmins."""
        status.retry_job(self.lens, id)


ROUTES: list[tuple[str, Any, str]] = [
    ("arcs/<str:id>/why/", proofs.Why, "arc-why"),
    ("arcs/<str:id>/lineage/", proofs.ArcLineage, "arc-lineage"),
    ("nodes/<str:ref>/dependants/", proofs.NodeDependants, "node-dependants"),
    ("messages/<str:id>/dependants/", proofs.MessageDependants, "message-dependants"),
    ("rules/", Rules, "rules"),
    ("rules/preview/", Preview, "rule-preview"),
    ("rules/stops/", Stops, "rule-stops"),
    ("rules/sets/<str:name>/mode/", SetMode, "rule-set-mode"),
    ("rules/<str:id>/", OneRule, "rule"),
    ("rules/<str:id>/record/", RuleTrackRecord, "rule-record"),
    ("rules/<str:id>/mode/", RuleMode, "rule-mode"),
    ("rules/<str:id>/resume/", Resume, "rule-resume"),
    ("nodes/<str:ref>/suggestions/", Suggestions, "rule-suggestions"),
    ("nodes/<str:ref>/suggestions/<str:id>/", TakeSuggestion, "rule-suggestion"),
    ("inferences/<str:id>/rule/", Generalisation, "inference-rule"),
    ("status/", SiteStatus, "status"),
    ("status/jobs/<str:id>/retry/", Retry, "status-retry"),
]
