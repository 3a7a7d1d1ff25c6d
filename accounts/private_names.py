"""What a visitor is told in place of an account name that its holder has not chosen to show.

Whatever puts a person's name in an answer, or looks one up, asks here. Members are told every name.
"""

from django.utils.translation import gettext as _

from accounts.display_names import naming_of
from accounts.formulas import AudienceTerm, Formula, parse_stored, substitute
from accounts.request_memory import current_request


def answering_a_visitor() -> bool:
    """Whether this request is a visitor's, or a preview of one. Commands and workers have none."""
    request = current_request()
    if request is None:
        return False
    return not request.user.is_authenticated or request.GET.get("preview") == "visitor"


def name_for_visitors(name: str) -> str:
    """The account name if it is public, or else the display name, or else “a member”."""
    naming = naming_of(f"user:{name}")
    return (naming.display_name or _("a member")) if naming.is_private else name


def is_withheld(reference: str) -> bool:
    """Whether a reference such as `user:ann` must seem to this reader to name nobody."""
    return answering_a_visitor() and naming_of(reference).is_private


def told_name(name: str) -> str:
    """An account's name, as this reader is told it."""
    return name_for_visitors(name) if answering_a_visitor() else name


def told_reference(reference: str) -> str:
    """`user:ann` or `group:staff`, as this reader is told it."""
    kind, _colon, name = reference.partition(":")
    return f"user:{told_name(name)}" if kind == "user" else reference


def told_formula(formula: Formula) -> Formula:
    """The formula as this reader is told it. It is sorted anew, so its order gives no name away."""
    return substitute(formula, _told_term) if answering_a_visitor() else formula


def told_formula_text(text: str) -> str:
    if "user:" in text and answering_a_visitor():
        return str(told_formula(parse_stored(text)))
    return text


def _told_term(term: AudienceTerm) -> AudienceTerm:
    return AudienceTerm("user", name_for_visitors(term.name)) if term.kind == "user" else term
