"""What one member can tell of another's access, from only what the first may know.

The other's own Lens would give away which closed groups and named audiences they are in. So this
follows the same rules with a third answer, "it depends", and never reads those memberships.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from accounts.audiences import explain
from accounts.formulas import NOBODY, AudienceTerm, Formula, parse_stored
from accounts.identity import VISITOR, identify_as, passes
from accounts.models import SYSADMINS_PRINCIPAL, Audience, GroupGrant, Principal, User
from kb.lens import Lens
from kb.lens.access.memberships import Memberships
from kb.models import Footing, Node
from kb.moderation.administration.audiences import named_audiences
from kb.presentation.people import shown_name


@dataclass(frozen=True)
class Prospect:
    """Yes, no, or else the things that it depends on, in words."""

    yes: bool = False
    depends_on: frozenset[str] = frozenset()

    @property
    def no(self) -> bool:
        return not self.yes and not self.depends_on


YES, NO = Prospect(yes=True), Prospect()


def either(answers: Iterable[Prospect]) -> Prospect:
    listed = list(answers)
    return YES if YES in listed else _depending(listed)


def each(answers: Iterable[Prospect]) -> Prospect:
    listed = list(answers)
    return NO if NO in listed else YES if set(listed) <= {YES} else _depending(listed)


def _depending(answers: list[Prospect]) -> Prospect:
    return Prospect(depends_on=frozenset().union(*(answer.depends_on for answer in answers)))


class Prospects:
    """Answers questions about an active member's access with yes, no or "it depends".

    Only `is_sysadmin` considers whether they are a sysadmin.
    """

    def __init__(self, lens: Lens, person: User) -> None:
        self._lens, self._person, self._groups = lens, person, Memberships(lens)
        self._known = self._groups.known_principals(person)
        self._passes: dict[int, Prospect] = {}

    @cached_property
    def is_sysadmin(self) -> Prospect:
        return self.is_among([SYSADMINS_PRINCIPAL])

    def is_among(self, principals: Iterable[int | None]) -> Prospect:
        found = Principal.objects.filter(pk__among=set(principals) - {None})
        return either(map(self._is_in, found))

    def _is_in(self, principal: Principal) -> Prospect:
        if principal.pk in self._known:
            return YES
        names = map(shown_name, self._groups.closed_within(principal))
        return Prospect(depends_on=frozenset(_("the group %(name)s") % {"name": n} for n in names))

    def passes(self, audience: Audience | None) -> Prospect:
        if audience is None:
            return YES
        if audience.pk not in self._passes:
            self._passes[audience.pk] = self._judge(audience)
        return self._passes[audience.pk]

    def may_write(self, audience: Audience | None, owns: Prospect) -> Prospect:
        """`Policy.may_write`, where the answer may depend on groups that the asker cannot see."""
        return either([owns, self.passes(audience)])

    def _judge(self, audience: Audience) -> Prospect:
        if passes(VISITOR, audience.pk):
            return YES
        if audience.is_named and not named_audiences(self._lens).filter(pk=audience.pk).exists():
            return Prospect(
                depends_on=frozenset([_("the audience “%(name)s”") % {"name": audience}])
            )
        # One that has grown too intricate admits nobody, whatever its formula says.
        closed = audience.parts.filter(clause__formula=str(NOBODY)).exists()
        if closed and may_spell_out(self._lens, audience):
            return NO
        return self._meets(parse_stored(audience.formula))

    def _meets(self, formula: Formula) -> Prospect:
        if not isinstance(formula, AudienceTerm):
            return (each if formula.operator == "AND" else either)(
                map(self._meets, formula.operands)
            )
        if formula.kind == "audience":
            return self.passes(Audience.objects.get(uuid=formula.name))
        if formula.kind == "group":
            return self._is_in(Principal.objects.get(key=str(formula).lower()))
        if formula.kind == "user":
            return Prospect(yes=str(formula).lower() == self._person.principal.key)
        return Prospect(yes=formula != NOBODY)

    def explain(self, audience: Audience) -> str:
        """Say why an audience admits the person or not.

        Only for an audience whose answer is yes or no, and that the asker may spell out.
        """
        assumed = self._known
        if self.passes(audience).no:
            # Name only what they lack for certain, by granting them all that is in doubt.
            clauses = audience.parts.values("clause")
            named = Principal.objects.filter(
                group__in=GroupGrant.objects.filter(content_object__in=clauses).values("group")
            )
            assumed |= {group.pk for group in named if not self._is_in(group).no}
        return explain(audience, self._person, identify_as(self._person, assumed))

    def owns(self, node: Node) -> Prospect:
        if not node.is_handle:
            return self.is_among([node.owner_id])
        ends = Footing.objects.filter(handle=node, is_end=True, lent=False)
        return self.is_among(ends.values_list("ground__owner", flat=True))

    def reads(self, node: Node) -> Prospect:
        """Whether the person can read a node and, for a handle, all that it rests on."""
        footings = Footing.objects.filter(handle=node).select_related("ground__read")
        nodes = [node, *(footing.ground for footing in footings)]
        return each(either([self.passes(one.read), self.owns(one)]) for one in nodes)


def may_spell_out(lens: Lens, audience: Audience) -> bool:
    """Whether the reader may be told who is in an audience.

    They must be allowed to see inside every named audience that it uses, at any depth.
    """
    level = [audience]
    while level:
        named = [one.pk for one in level if one.is_named]
        if named and named_audiences(lens).filter(pk__in=named).count() < len(named):
            return False
        level = list(Audience.objects.filter(used_by__in=level).distinct())
    return True
