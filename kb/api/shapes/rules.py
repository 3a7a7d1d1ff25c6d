"""The shapes for rules, what they would conclude, and the status of the workers."""

from typing import Any

from rest_framework.serializers import (
    BooleanField,
    CharField,
    DateTimeField,
    IntegerField,
    ListField,
    UUIDField,
)

from kb.api.shapes.fields import Body, Shape, Text, described_as, shape
from kb.api.shapes.proofs import NAMED
from kb.api.shapes.values import ValueField

_MODES = {"type": "string", "enum": ["automatic", "advisory", "off"]}


def _written() -> Any:
    return described_as({"type": "object"}, help_text="Its name, antecedents and consequents.")


def _patterns() -> Any:
    return described_as({"type": "array", "items": {"type": "object"}})


def _page_of(item: Shape) -> Shape:
    return shape(f"{item.__name__}Page", results=item(many=True), next=CharField(allow_null=True))


RULE = shape(
    "Rule",
    id=UUIDField(),
    name=CharField(),
    set=CharField(allow_null=True, help_text="For a built-in rule: core, kinship or places."),
    mode=described_as(_MODES),
    budget=IntegerField(allow_null=True),
    antecedents=_patterns(),
    consequents=_patterns(),
    sentences=ListField(child=CharField()),
)
RULES = _page_of(RULE)
MODE_CHANGE = shape(
    "ModeChange", Body, mode=described_as(_MODES), comment=Text(required=False, allow_blank=True)
)
NEW_RULE = shape("NewRule", MODE_CHANGE, rule=_written())
RULE_TO_TRY = shape("RuleToTry", Body, rule=_written())
_SAID = shape(
    "Said",
    subject=NAMED(),
    predicate=NAMED(),
    object=NAMED(allow_null=True),
    value=ValueField(allow_null=True),
)
_CONCLUSION = shape(
    "Conclusion",
    _SAID,
    premises=_SAID(many=True),
    already_stated=BooleanField(),
    change=described_as({"type": "object"}, help_text="As `POST proposals/` takes it."),
)
_COMPLETE = "False if only a part of the site was tried."
TRIAL = shape(
    "Trial",
    sentences=ListField(child=CharField()),
    conclusions=_CONCLUSION(many=True),
    count=IntegerField(),
    complete=BooleanField(help_text=_COMPLETE),
)
TRACK_RECORD = shape(
    "TrackRecord",
    could_apply=IntegerField(),
    applied=IntegerField(),
    agree=IntegerField(),
    disagree=IntegerField(),
    likely_wrong=IntegerField(allow_null=True),
    complete=BooleanField(help_text=_COMPLETE),
)
SUGGESTIONS = _page_of(
    shape("RuleSuggestion", id=CharField(), rule=NAMED(), conclusions=_CONCLUSION(many=True))
)
KEEPING = shape(
    "Keeping", keep=CharField(required=False, help_text="Ids of questions, with commas between.")
)
GENERALISATION = shape(
    "Generalisation",
    rule=_written(),
    sentences=ListField(child=CharField()),
    questions=shape("RuleQuestion", id=CharField(), text=CharField(), suggested=BooleanField())(
        many=True
    ),
)
_STOP = shape(
    "RuleStop",
    rule=NAMED(),
    members=ListField(
        child=CharField(allow_null=True),
        help_text="Who sent the premises. Null is the site's operator.",
    ),
    private=BooleanField(help_text="Not everyone can read the premises."),
    reason=described_as(
        {"type": "string", "enum": ["budget", "crowded"]},
        help_text="The budget is used up, or one claim has too many matches to try.",
    ),
    budget=IntegerField(),
    since=DateTimeField(),
    documents=NAMED(many=True, help_text="Some of the documents whose claims wait."),
)
STOPS = _page_of(_STOP)
STATUS = shape(
    "Status",
    lag=shape("Lag", changesets=IntegerField(), since=DateTimeField(allow_null=True))(),
    consumers=shape(
        "Consumer", name=CharField(), behind=IntegerField(), error=CharField(allow_null=True)
    )(many=True),
    queued_jobs=IntegerField(),
    failed_jobs=shape("FailedJob", id=UUIDField(), kind=CharField(), error=CharField())(many=True),
    paused_rules=shape(
        "PausedRule",
        NAMED,
        since=DateTimeField(),
        for_everyone=BooleanField(help_text="False if only those in `stops` are stopped."),
    )(many=True),
    stops=_STOP(many=True),
)
