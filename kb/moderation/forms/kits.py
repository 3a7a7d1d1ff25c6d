"""Taking a starter kit: one atomic proposal of whatever the site still lacks of it."""

from collections.abc import Iterator

from django.db.models import Q
from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import Conflict, NotAllowed, NotFound
from kb.lens import Lens
from kb.lens.proofs.rules import Mode, rules
from kb.lens.records.family import term_keys
from kb.lens.records.form_claims import FIELD, form_terms, stored_fields
from kb.models import Proposal, State
from kb.moderation.actor import acting, acting_as_operator
from kb.moderation.drafting.changes import read_changes
from kb.moderation.drafting.drafter import Drafter
from kb.moderation.drafting.typed_changes import ClaimAddition, ClaimEdit
from kb.moderation.forms.form_changes import new_form_changes
from kb.moderation.forms.kit_contents import KITS, NAMES, Kit, KitType
from kb.terms import NAMING, Term


def find_kit(name: str) -> Kit:
    if name not in KITS:
        message = _("There is no such kit. The kits are: %(names)s.")
        raise NotFound(message % {"names": ", ".join(KITS)}, field="kit")
    return KITS[name]


def take_kit(*, by: User | None, name: str) -> Proposal | None:
    """Take the kit as a sysadmin, or for None as the operator. None means that nothing was new.

    A type that has a form is left as it is, with the names and statements that go with it.
    """
    with acting(by) if by else acting_as_operator() as actor:
        if not actor.policy.may_configure_site:
            raise NotAllowed(_("Only a sysadmin can take a starter kit."))
        kit, lens = find_kit(name), actor.lens
        types = types_lacking(lens)[name]
        changes = [
            *_names(lens, types),
            *(change for each in types for change in new_form_changes(each.term, each.fields)),
            *_statements(lens, types),
            *_rule_modes(lens, kit),
        ]
        if not changes:
            return None
        _check_none_waits(lens)
        comment = _("Starter kit: %(kit)s") % {"kit": kit.title}
        proposal = Proposal.objects.create(author=by, comment=comment, atomic=True)
        drafter = Drafter(actor, proposal, read_changes(changes), {})
        drafter.store()
        drafter.admission.submit()
    return proposal


def types_lacking(lens: Lens) -> dict[str, list[KitType]]:
    """For each kit, by name, its types that have no form of their own."""
    keys = term_keys(*{each.term for kit in KITS.values() for each in kit.types})
    formed = stored_fields(lens, form_terms(), keys.values())
    return {
        name: [each for each in kit.types if keys[each.term] not in formed]
        for name, kit in KITS.items()
    }


def _check_none_waits(lens: Lens) -> None:
    """A kit waits if the sysadmins ask for four eyes, and a second would then repeat its claims."""
    waiting = lens.waiting().filter(state=State.SUBMITTED, predicate=term_keys(FIELD)[FIELD])
    by_sysadmin = Q(proposal__author__is_superuser=True) | Q(proposal__author=None)
    types = term_keys(*{each.term for kit in KITS.values() for each in kit.types})
    if waiting.filter(by_sysadmin, replaces=None, subject__in=types.values()).exists():
        raise Conflict(_("A kit or one of its forms is waiting for review. Settle that first."))


def _names(lens: Lens, types: list[KitType]) -> Iterator[ClaimEdit]:
    used = {each.term for each in types} | {f.predicate for each in types for f in each.fields}
    keys = term_keys(*(term for term in NAMES if term in used))
    names = lens.arcs().filter(subject__in=keys.values(), predicate__in=NAMING)
    named = set(names.values_list("subject", flat=True))
    for term in (term for term, key in keys.items() if key not in named):
        value = {"text": NAMES[term], "lang": "en"}
        yield ClaimAddition(subject=term, predicate=Term.LABEL.prefixed, value=value)


def _statements(lens: Lens, types: list[KitType]) -> Iterator[ClaimEdit]:
    for subject, predicate, object in (said for each in types for said in each.statements):
        keys = term_keys(subject, predicate, object)
        ends = {"subject": keys[subject], "predicate": keys[predicate], "object": keys[object]}
        if not lens.arcs().filter(**ends).exists():
            yield ClaimAddition(subject=subject, predicate=predicate, object=object)


def _rule_modes(lens: Lens, kit: Kit) -> Iterator[ClaimEdit]:
    """Make the kit's rules advisory, except those whose mode someone has chosen."""
    for rule in rules(lens).values():
        if rule.content.get("set") in kit.rule_sets and rule.setting is None:
            value = {"text": Mode.ADVISORY.value}
            yield ClaimAddition(subject=rule.id, predicate=Term.RULE_MODE.prefixed, value=value)
