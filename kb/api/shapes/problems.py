"""The shapes for problems among accepted claims."""

from rest_framework.serializers import CharField, ChoiceField, IntegerField, ListField, UUIDField

from kb.api.shapes.answers import _page_of
from kb.api.shapes.fields import described_as, shape
from kb.api.shapes.queries import PAGED
from kb.lens.warnings.codes import Code

_CODES = [code.value for code in Code]
_PROBLEM = shape(
    "RecordProblem",
    code=described_as({"type": "string", "enum": _CODES}),
    detail=CharField(),
    arc=UUIDField(allow_null=True, help_text="The arc to correct. Null for a missing field."),
    predicate=UUIDField(),
    versions=ListField(child=UUIDField(), help_text="The versions that were compared."),
    nodes=ListField(child=UUIDField(), help_text="The nodes that this one may duplicate."),
)
PROBLEMS = _page_of(
    shape(
        "NodeProblems",
        node=UUIDField(),
        problems=_PROBLEM(many=True),
        not_shown=IntegerField(help_text="How many more it has."),
    )
)
PROBLEMS_WANTED = shape(
    "ProblemsWanted", PAGED, code=ChoiceField(_CODES, required=False, help_text="Only this kind.")
)
