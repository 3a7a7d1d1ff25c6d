"""Explaining why a person can or cannot see a record or a claim.

That person's own lens is used only if the asker may know all that goes into it. Otherwise the
verdict comes from `prospects.py`.
"""

from dataclasses import dataclass

from django import forms
from django.http import HttpRequest
from django.utils.text import get_text_list
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from accounts.audiences import describe as in_words
from accounts.audiences import explain
from accounts.identity import passes
from accounts.models import Audience, User
from kb.lens import Lens
from kb.lens.access.django_permissions import may_propose_on
from kb.lens.records.author_aids import owners_who_read
from kb.lens.records.claims import Claim
from kb.lens.records.names import Named, describe
from kb.models import Node
from kb.presentation.lenses import member
from kb.presentation.sharing.people_fields import PersonField
from kb.web.sharing.prospects import Prospect, Prospects, each, either, may_spell_out


@dataclass(frozen=True)
class AccessCheck:
    """One step of a verdict. `passed` is None if it depends on what the asker may not know."""

    about: str
    passed: bool | None
    reason: str


@dataclass(frozen=True)
class AccessVerdict:
    """Whether a person can see something and propose changes to it, and why.

    `person` is None for a visitor. `sees` is None if the asker cannot be told.
    """

    person: User | None
    sees: bool | None
    proposes: bool
    steps: list[AccessCheck]
    note: str = ""


class PersonForm(forms.Form):
    person = PersonField(label=gettext_lazy("Check for someone else"), kind="user")


def people_asked_about(
    request: HttpRequest, *, may_ask: bool
) -> tuple[PersonForm | None, list[User | None]]:
    """Return the form for naming someone, and the people whose access to explain.

    They are whoever was named (if `may_ask`), the reader, and None for a visitor.
    """
    people: list[User | None] = [member(request), None]
    if not may_ask:
        return None, people
    form = PersonForm(request.GET if "person" in request.GET else None)
    if form.is_valid():
        people.insert(0, form.cleaned_data["person"].user)
    return form, list(dict.fromkeys(people))


def _knows_all_about(lens: Lens, person: User) -> bool:
    """Whether the asker may know all that decides this person's access.

    That holds for a deactivated account too, as groups make no difference to it.
    """
    return lens.reader.is_sysadmin or person.pk == lens.reader.user_id or not person.is_active


def record_verdict(lens: Lens, node: Node, person: User | None) -> AccessVerdict:
    if person and not _knows_all_about(lens, person):
        return _Foreseen(lens, person).record(node)
    theirs = Lens.of(person)
    step = _node_step(lens, theirs, person, node, _("The record"))
    if step.passed and not theirs.nodes().filter(pk=node.pk).exists():
        step = AccessCheck(step.about, False, _("Only claims that are hidden from them use it."))
    return AccessVerdict(
        person, step.passed, bool(step.passed) and may_propose_on(theirs, node), [step]
    )


def claim_verdict(lens: Lens, claim: Claim, owners: set[int], person: User | None) -> AccessVerdict:
    """Explain whether a person can see a claim and propose changes to it.

    A reader needs the claim's own audience, both of its ends and its predicate.
    """
    assert claim.read and claim.write
    if person and not _knows_all_about(lens, person):
        return _Foreseen(lens, person).claim(claim, owners)
    theirs = Lens.of(person)
    reading = owners_who_read(claim)
    owns = theirs.policy.owns(reading)
    admitted = theirs.policy.is_owner_or_sysadmin(reading) or passes(theirs.reader, claim.read.pk)
    reason = _reason(lens, theirs, person, claim.read, owns=owns)
    steps = [AccessCheck(_("The claim itself"), admitted and not theirs.sight.blind, reason)]
    steps += [_end_step(lens, theirs, person, end) for end in (claim.subject, claim.object) if end]
    if not (predicate := _end_step(lens, theirs, person, claim.predicate)).passed:
        steps.append(predicate)
    sees = theirs.history().filter(pk=claim.key).exists()
    return AccessVerdict(
        person, sees, sees and theirs.policy.may_write(claim.write.pk, owners), steps
    )


def _end_step(lens: Lens, theirs: Lens, person: User | None, end: Named) -> AccessCheck:
    assert end.key is not None
    if not end.is_statement:
        return _node_step(lens, theirs, person, lens.nodes().get(pk=end.key), end.label)
    passed = not describe(theirs, [end.key], names=False)[end.key].restricted
    reason = _("It can be seen only with the claim that it speaks about.")
    return AccessCheck(_("The claim it is about"), passed, reason)


def _node_step(
    lens: Lens, theirs: Lens, person: User | None, node: Node, about: str
) -> AccessCheck:
    """Check a node by access alone: a term that only hidden claims use is not what hides them."""
    passed = lens.nodes().filter(theirs.can_read("id"), pk=node.pk).exists()
    return AccessCheck(
        about, passed, _reason(lens, theirs, person, node.read, owns=theirs.owns(node))
    )


def _reason(
    lens: Lens, theirs: Lens, person: User | None, audience: Audience | None, *, owns: bool
) -> str:
    if theirs.sight.blind:
        return _("This site is closed to visitors.")
    admitted = audience is None or passes(theirs.reader, audience.pk)
    if short := _in_short(
        audience, owns=owns, as_sysadmin=theirs.reader.is_sysadmin and not admitted
    ):
        return short
    assert audience
    if may_spell_out(lens, audience):
        return explain(audience, person)
    return _by_name(audience, admitted=admitted)


def _in_short(audience: Audience | None, *, owns: bool, as_sysadmin: bool) -> str:
    """Return a reason that needs no look at who is in the audience, or "" if there is none."""
    if owns:
        return _("Owners see what they own.")
    if audience is None:
        return _("It has the site's default, which is everyone.")
    if as_sysadmin:
        return _("Sysadmins see everything.")
    if audience.formula == "nobody" and not audience.is_named:
        return _("It is for its owners only.")
    return ""


def _by_name(audience: Audience, *, admitted: bool) -> str:
    message = _("Admitted by “%(audience)s”.") if admitted else _("Not admitted by “%(audience)s”.")
    return message % {"audience": in_words(audience)}


class _Foreseen:
    """Verdicts on another member, for an asker who may not know all their groups."""

    def __init__(self, lens: Lens, person: User) -> None:
        self._lens, self._person, self._prospects = lens, person, Prospects(lens, person)

    def record(self, node: Node) -> AccessVerdict:
        prospects = self._prospects
        reads, step = self._node(node, _("The record"))
        if node.implied and not reads.no and not Lens.of(None).nodes().filter(pk=node.pk).exists():
            reads = each([reads, Prospect(depends_on=frozenset([_("the claims that use it")]))])
            step = AccessCheck(
                step.about, None, _("It is found only through a claim that uses it.")
            )
        writes = prospects.may_write(node.write, prospects.owns(node))
        return self._verdict(reads, writes, [step])

    def claim(self, claim: Claim, owners: set[int]) -> AccessVerdict:
        owns = self._prospects.is_among(owners)
        reads_as_owner = self._prospects.is_among(owners_who_read(claim))
        judged = [self._step(_("The claim itself"), claim.read, reads_as_owner)]
        judged += [self._end(end) for end in (claim.subject, claim.object) if end]
        if not (predicate := self._end(claim.predicate))[0].yes:
            judged.append(predicate)
        writes = self._prospects.may_write(claim.write, owns)
        reads = each(answer for answer, _step in judged)
        return self._verdict(reads, writes, [step for _answer, step in judged])

    def _verdict(
        self, reads: Prospect, writes: Prospect, steps: list[AccessCheck]
    ) -> AccessVerdict:
        proposes, sysadmin = each([reads, writes]), self._prospects.is_sysadmin
        note = ""
        if not reads.yes and sysadmin.depends_on:
            note = _("Sysadmins see everything. Whether they are one depends on %(what)s.")
            note %= {"what": _listed(sysadmin)}
        elif reads.yes and proposes.depends_on:
            note = _("Whether they can propose depends on %(what)s.") % {"what": _listed(proposes)}
        return AccessVerdict(self._person, _settled(reads), proposes.yes, steps, note)

    def _end(self, end: Named) -> tuple[Prospect, AccessCheck]:
        node = Node.objects.get(pk=end.key or 0)
        if not end.is_statement:
            return self._node(node, end.label)
        reads = either([self._prospects.reads(node), self._known_sysadmin()])
        reason = _("It can be seen only with the claim that it speaks about.")
        if reads.depends_on:
            reason = f"{reason} {_depends(reads)}"
        return reads, AccessCheck(_("The claim it is about"), _settled(reads), reason)

    def _node(self, node: Node, about: str) -> tuple[Prospect, AccessCheck]:
        return self._step(about, node.read, self._prospects.owns(node))

    def _known_sysadmin(self) -> Prospect:
        """Yes if the person is known to be a sysadmin, and otherwise no.

        The doubt is nearly always there, so the verdict says it once and not at each step.
        """
        return Prospect(yes=self._prospects.is_sysadmin.yes)

    def _step(
        self, about: str, audience: Audience | None, owns: Prospect
    ) -> tuple[Prospect, AccessCheck]:
        admitted = self._prospects.passes(audience)
        reads = either([owns, admitted, self._known_sysadmin()])
        if reads.depends_on:
            reason = _depends(reads)
        else:
            reason = _in_short(
                audience, owns=owns.yes, as_sysadmin=reads.yes and not admitted.yes
            ) or self._by_audience(audience, admitted=admitted.yes)
        return reads, AccessCheck(about, _settled(reads), reason)

    def _by_audience(self, audience: Audience | None, *, admitted: bool) -> str:
        assert audience
        if may_spell_out(self._lens, audience):
            return self._prospects.explain(audience)
        return _by_name(audience, admitted=admitted)


def _settled(answer: Prospect) -> bool | None:
    return None if answer.depends_on else answer.yes


def _listed(answer: Prospect) -> str:
    return str(get_text_list([*sorted(answer.depends_on)], _("and")))


def _depends(answer: Prospect) -> str:
    return _("It depends on %(what)s, whose members you cannot list.") % {"what": _listed(answer)}
