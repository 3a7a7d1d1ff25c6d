"""Audiences in plain words. The results are text, to be escaped like any other."""

from collections.abc import Iterable, Mapping

from django.contrib.auth.models import AnonymousUser
from django.db.models import prefetch_related_objects
from django.utils.text import capfirst, get_text_list
from django.utils.translation import gettext as _

from accounts.clauses import read_clause
from accounts.display_names import name_in_words
from accounts.formulas import AudienceTerm, Formula, Junction, join, parse_stored, terms
from accounts.identity import Identity, identify
from accounts.models import MEMBERS, Audience, Principal, User
from accounts.private_names import told_formula


def describe(audience: Audience) -> str:
    """An audience in words, such as "adults and (staff or ann)". A named one gives its name."""
    return audience.name if audience.is_named else describe_formula(audience)


def describe_formula(audience: Audience) -> str:
    """The audience's formula in words. For a named audience, show this to its owner only."""
    formula = parse_stored(audience.formula)
    if "audience:" not in audience.formula:
        return _in_words(formula, ())
    prefetch_related_objects([audience], "uses")  # A page asks once for each claim.
    return _in_words(formula, audience.uses.all())


def describe_text(text: str) -> str:
    """A formula in words, from its stored spelling. It need not have an `Audience` row yet."""
    formula = parse_stored(text)
    ids = [term.name for term in terms(formula) if term.kind == "audience"]
    return _in_words(formula, Audience.objects.filter(uuid__in=ids))


def _in_words(formula: Formula, used: Iterable[Audience]) -> str:
    names = {str(other.uuid): other.name for other in used}
    formula = told_formula(formula)
    words = _limited(formula, names) or _words(formula, names)
    return capfirst(words) if isinstance(formula, AudienceTerm) and not formula.name else words


def explain(
    audience: Audience, user: User | AnonymousUser | None, identity: Identity | None = None
) -> str:
    """Say why the formula admits this user, or what it asks that they lack.

    That names their groups. To tell someone else, give an `identity` with only what they may know.
    """
    clauses = list(Audience.objects.filter(clause_of__audience=audience).order_by("formula"))
    if not clauses:
        return _("This is open to everyone.")
    if any(clause.formula == "nobody" for clause in clauses):
        return _("This audience admits nobody.")
    identity = identity or identify(user)
    if identity.user_id is None:
        if isinstance(user, User):
            return _("%(name)s is not admitted: the account is deactivated.") % {"name": user}
        return _("A visitor is not admitted: this audience needs signing in.")
    if unmet := [clause for clause in clauses if clause.pk not in identity.clause_ids]:
        needs = get_text_list([_requirement(clause) for clause in unmet], _("and also"))
        message = _("%(name)s is not admitted, and would have to be %(needs)s.")
        return message % {"name": user, "needs": needs}
    held = {str(each) for each in Principal.objects.filter(pk__in=identity.principal_ids)}
    reasons = list(dict.fromkeys(_reason(clause, held) for clause in clauses))
    message = _("%(name)s is admitted, being %(reasons)s.")
    return message % {"name": user, "reasons": get_text_list(list(reasons), _("and"))}


def _limited(formula: Formula, audience_names: Mapping[str, str]) -> str:
    """Word a named audience AND more as "X, limited to Y". Any other formula gives "".

    The plain wording, "Interests and staff", would sound as if it admitted both.
    """
    if not (isinstance(formula, Junction) and formula.operator == "AND"):
        return ""
    named = [
        each
        for each in formula.operands
        if isinstance(each, AudienceTerm) and each.kind == "audience"
    ]
    if not named:
        return ""
    first = min(named, key=lambda term: audience_names[term.name])
    rest = join("AND", (each for each in formula.operands if each != first))
    return _("%(audience)s, limited to %(others)s") % {
        "audience": audience_names[first.name],
        "others": _words(rest, audience_names),
    }


def _words(formula: Formula, audience_names: Mapping[str, str]) -> str:
    if isinstance(formula, AudienceTerm):
        if formula.kind == "audience":
            return audience_names[formula.name]
        fixed = {
            "everyone": _("everyone"),
            "members": _("signed-in members"),
            "nobody": _("nobody"),
        }
        return name_in_words(formula.kind, formula.name) if formula.name else fixed[formula.kind]
    conjunction = _("and") if formula.operator == "AND" else _("or")
    return f" {conjunction} ".join(
        ("{}" if isinstance(operand, AudienceTerm) else "({})").format(
            _words(operand, audience_names)
        )
        for operand in formula.operands
    )


def _requirement(clause: Audience) -> str:
    options = sorted(read_clause(clause.formula), key=str)
    return str(get_text_list([_being(term) for term in options], _("or")))


def _reason(clause: Audience, held: set[str]) -> str:
    if clause.pk == MEMBERS:
        return _("signed in")
    term = min((term for term in read_clause(clause.formula) if str(term) in held), key=str)
    return _("named in person") if term.kind == "user" else _being(term)


def _being(term: AudienceTerm) -> str:
    name = name_in_words(term.kind, term.name)
    return _("in the group %(name)s") % {"name": name} if term.kind == "group" else name
