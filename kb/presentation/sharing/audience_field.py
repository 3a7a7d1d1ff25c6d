"""A form field that builds an audience from choices and names."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django import forms
from django.contrib.auth.models import AnonymousUser
from django.core.validators import ProhibitNullCharactersValidator
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.errors import AccountError
from accounts.formulas import AudienceTerm, Formula, Junction, join, parse, terms
from accounts.models import Audience, User
from accounts.principals import find_principals
from kb.lens import Lens
from kb.lens.access.named_audiences import choosable_audiences
from kb.presentation.sharing.people_fields import find_people, short_names

_CHOSEN, _TYPED = "chosen", "formula"
_MAX_NAMED = 200


@dataclass(frozen=True)
class _Answers:
    """What the controls hold. `choice` is a formula, unless it points at the other controls."""

    choice: str = ""
    any_of: str = ""
    also_in: str = ""
    formula: str = ""


class AudienceWidget(forms.Widget):
    template_name = "sharing/widgets/audience.html"
    user: User | AnonymousUser | None = None
    empty_label: object = None

    def use_required_attribute(self, initial: Any) -> bool:
        return False

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> Any:
        choice = data.get(name) or ""
        if choice not in (_CHOSEN, _TYPED):
            return choice
        parts = (data.get(f"{name}_{part}", "") for part in ("any", "also", "formula"))
        return _Answers(choice, *parts)

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        context = super().get_context(name, None, attrs)
        answers = value if isinstance(value, _Answers) else _answers_for(str(value or ""))
        plain = [("", self.empty_label)] if self.empty_label is not None else []
        plain += [
            ("everyone", _("Everyone")),
            ("members", _("Signed-in members")),
            ("nobody", _("Only the owners")),
            (_CHOSEN, _("Chosen people and groups…")),
        ]
        named = self._named(answers.choice)
        if answers.choice.startswith("audience:") and answers.choice not in named:
            answers = _Answers(_TYPED, formula=answers.formula)
        context["widget"]["attrs"].setdefault("id", f"id_{name}")
        context["widget"] |= {"answers": answers, "plain": plain, "named": list(named.items())}
        return context

    def _named(self, current: str) -> dict[str, str]:
        offered = list(choosable_audiences(Lens.of(self.user))[:_MAX_NAMED])
        if current.startswith("audience:"):
            offered += Audience.objects.filter(uuid=current.partition(":")[2], digest=None)
        return {audience.reference: audience.name for audience in offered}


class AudienceField(forms.Field):
    """A field for choosing an audience.

    Its initial and cleaned values are formulas, with "" for the choice `empty_label`. A request may
    also send a formula under the field's own name.
    """

    widget = AudienceWidget

    def __init__(
        self,
        *,
        user: User | AnonymousUser | None,
        required: bool = False,
        empty_label: object = gettext_lazy("The site's default"),
        **options: Any,
    ) -> None:
        super().__init__(required=required, **options)
        self.widget.user = user
        self.widget.empty_label = None if required else empty_label
        self.validators.append(ProhibitNullCharactersValidator())

    def to_python(self, value: Any) -> str:
        if not value:
            return ""
        answers = value if isinstance(value, _Answers) else _Answers(_TYPED, formula=str(value))
        try:
            formula = _built(answers) if answers.choice == _CHOSEN else parse(answers.formula)
            find_principals(str(term) for term in terms(formula) if term.is_principal)
        except AccountError as error:
            raise forms.ValidationError(str(error)) from error
        return str(formula)


def _built(answers: _Answers) -> Formula:
    lists = [find_people(answers.any_of), find_people(answers.also_in)]
    if not any(lists):
        raise forms.ValidationError(_("Name at least one person or group."))
    clauses = (
        join("OR", (AudienceTerm(p.kind, p.name) for p in people)) for people in lists if people
    )
    return join("AND", clauses)


def _answers_for(text: str) -> _Answers:
    """Return the simplest setting of the controls that expresses this formula exactly."""
    if not text:
        return _Answers()
    try:
        formula = parse(text)
    except AccountError:
        return _Answers(_TYPED, formula=text)
    if isinstance(formula, AudienceTerm) and not formula.is_principal:
        return _Answers(str(formula), formula=text)
    clauses = _operands(formula, "AND")
    lists = [_operands(clause, "OR") for clause in clauses]
    people_only = all(
        isinstance(t, AudienceTerm) and t.is_principal for each in lists for t in each
    )
    if len(lists) > 2 or not people_only:
        return _Answers(_TYPED, formula=text)
    any_of, also_in = [*(", ".join(short_names(each)) for each in reversed(lists)), ""][:2]
    return _Answers(_CHOSEN, any_of, also_in, text)


def _operands(formula: Formula, operator: str) -> tuple[Formula, ...]:
    joined = isinstance(formula, Junction) and formula.operator == operator
    return formula.operands if joined and isinstance(formula, Junction) else (formula,)
