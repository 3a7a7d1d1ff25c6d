"""Why a person can or cannot see something. Each verdict is that person's own Lens's."""

from dataclasses import dataclass

from django import forms
from django.http import HttpRequest
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.audiences import describe as in_words
from accounts.audiences import explain
from accounts.identity import passes
from accounts.models import Audience, User
from kb.lens import Lens
from kb.lens.claims import Claim
from kb.lens.names import Named, describe
from kb.lens.permissions import may_propose_on
from kb.models import Node
from kb.moderation.audiences import named_audiences
from kb.web.lenses import member
from kb.web.sharing.people import PersonField


@dataclass(frozen=True)
class Step:
    about: str
    passed: bool
    reason: str


@dataclass(frozen=True)
class Verdict:
    """`person` is None for a visitor."""

    person: User | None
    sees: bool
    proposes: bool
    steps: list[Step]


class PersonForm(forms.Form):
    person = PersonField(label=gettext_lazy("Check for someone else"), kind="user")


def people_asked_about(
    request: HttpRequest, *, may_ask: bool
) -> tuple[PersonForm | None, list[User | None]]:
    """The reader and a visitor, after whoever an owner has named."""
    people: list[User | None] = [member(request), None]
    if not may_ask:
        return None, people
    form = PersonForm(request.GET if "person" in request.GET else None)
    if form.is_valid():
        people.insert(0, form.cleaned_data["person"].user)
    return form, list(dict.fromkeys(people))


def record_verdict(lens: Lens, node: Node, person: User | None) -> Verdict:
    theirs = Lens.of(person)
    step = _node_step(lens, theirs, person, node, _("The record"))
    if step.passed and not theirs.nodes().filter(pk=node.pk).exists():
        step = Step(step.about, False, _("Only claims that are hidden from them use it."))
    return Verdict(person, step.passed, step.passed and may_propose_on(theirs, node), [step])


def claim_verdict(lens: Lens, claim: Claim, owners: set[int], person: User | None) -> Verdict:
    """A reader needs the claim's own audience, both of its ends and its predicate."""
    assert claim.read and claim.write
    theirs = Lens.of(person)
    owns = not owners.isdisjoint(theirs.reader.principal_ids)
    admitted = owns or theirs.reader.is_sysadmin or passes(theirs.reader, claim.read.pk)
    reason = _reason(lens, theirs, person, claim.read, owns=owns)
    steps = [Step(_("The claim itself"), admitted and not theirs.sight.blind, reason)]
    steps += [_end_step(lens, theirs, person, end) for end in (claim.subject, claim.object) if end]
    if not (predicate := _end_step(lens, theirs, person, claim.predicate)).passed:
        steps.append(predicate)
    sees = theirs.history().filter(pk=claim.key).exists()
    writes = theirs.reader.user_id is not None and (owns or passes(theirs.reader, claim.write.pk))
    return Verdict(person, sees, sees and writes, steps)


def _end_step(lens: Lens, theirs: Lens, person: User | None, end: Named) -> Step:
    assert end.key is not None
    if not end.is_statement:
        return _node_step(lens, theirs, person, lens.nodes().get(pk=end.key), end.label)
    passed = not describe(theirs, [end.key], names=False)[end.key].restricted
    reason = _("It can be seen only with the claim that it speaks about.")
    return Step(_("The claim it is about"), passed, reason)


def _node_step(lens: Lens, theirs: Lens, person: User | None, node: Node, about: str) -> Step:
    """By access alone: a term that only hidden claims use is not what hides them."""
    passed = lens.nodes().filter(theirs.can_read("id"), pk=node.pk).exists()
    return Step(about, passed, _reason(lens, theirs, person, node.read, owns=theirs.owns(node)))


def _reason(
    lens: Lens, theirs: Lens, person: User | None, audience: Audience | None, *, owns: bool
) -> str:
    if theirs.sight.blind:
        return _("This site is closed to visitors.")
    if owns:
        return _("Owners see what they own.")
    if audience is None:
        return _("It has the site's default, which is everyone.")
    admitted = passes(theirs.reader, audience.pk)
    if theirs.reader.is_sysadmin and not admitted:
        return _("Sysadmins see everything.")
    if audience.formula == "nobody" and not audience.is_named:
        return _("It is for its owners only.")
    if _may_spell_out(lens, audience):
        return explain(audience, person)
    message = _("Admitted by “%(audience)s”.") if admitted else _("Not admitted by “%(audience)s”.")
    return message % {"audience": in_words(audience)}


def _may_spell_out(lens: Lens, audience: Audience) -> bool:
    """Who is in a named audience is known only to its owner, however deep it is mentioned."""
    level = [audience]
    while level:
        named = [each.pk for each in level if each.is_named]
        if named and named_audiences(lens).filter(pk__in=named).count() < len(named):
            return False
        level = list(Audience.objects.filter(used_by__in=level).distinct())
    return True
