"""Creating and editing named audiences, and the patterns that make one for each record."""

import copy
from uuid import UUID

from django.db.models import Exists, OuterRef, QuerySet
from django.utils.translation import gettext as _

from accounts.algebra import implies
from accounts.audiences import audience_for, create_named, redefine
from accounts.formulas import parse_stored
from accounts.models import Audience, User
from accounts.principals import find_principal
from kb.errors import Conflict, Invalid, NotAllowed, NotFound, blame
from kb.ledger.commit import Revised, commit
from kb.lens import Lens
from kb.lens.records.references import id_or_nil
from kb.models import ChangesetKind, Node, Pattern, RequestKind, WaitingRequest
from kb.moderation.actor import Actor, acting
from kb.moderation.admission.default_audiences import audience_node
from kb.moderation.admission.holds import check_words_are_up
from kb.moderation.drafting.changes import Fields, plain_text
from kb.moderation.drafting.resolver import Resolver
from kb.moderation.review import four_eyes
from kb.moderation.unreviewable import check_may_publish
from kb.storage.lock import rehearsal

_MAX_PATTERN_NAME_LENGTH = 150


def named_audiences(lens: Lens) -> QuerySet[Audience]:
    """The named audiences whose members the reader may see: their own, or all for a sysadmin."""
    # One that a pattern made for a waiting arc would give away that there is such a draft.
    unpublished = Node.objects.filter(uuid=OuterRef("uuid"), created=None)
    named = Audience.objects.filter(~Exists(unpublished), digest=None)
    return named.filter(lens.policy.owner_or_sysadmin_filter())


def find_audience(lens: Lens, id: str | UUID) -> Audience:
    if audience := named_audiences(lens).select_related("owner").filter(uuid=id_or_nil(id)).first():
        return audience
    raise NotFound(_("There is no such audience."))


def create_audience(*, by: User, name: str, formula: str, owner: str | None = None) -> Audience:
    with acting(by) as actor:
        check_may_publish(actor.policy, _("You can share with people and groups by their names."))
        with blame("owner"):
            holder = find_principal(owner) if owner else by.principal
        with blame("formula"), blame():
            audience = create_named(name=name, owner=holder, formula=formula)
        _log(audience, audience_node(audience.uuid, holder), four_eyes.signed_alone(by))
    return audience


def update_audience(
    *,
    id: str | UUID,
    by: User,
    name: str | None = None,
    formula: str | None = None,
    override: bool = False,
) -> Audience:
    """Rename or redefine a named audience, for every node and arc that shares it.

    In a four-eyes group, a formula that is not sure to be narrower waits for a second member.
    """
    with acting(by, override=override) as actor:
        audience = find_audience(actor.lens, id)
        if not actor.speaks_for(audience.owner_id):
            raise NotAllowed(_("Only the owner of an audience can change it."))
        if name not in (None, audience.name):
            check_words_are_up(audience=audience)
            check_may_publish(actor.policy, _("You can still change who is in it."), field="name")
        node, owner = Node.objects.get(uuid=audience.uuid), audience.owner_id
        held = _widening(audience, formula) if four_eyes.binds(actor, owner) else {}
        agreed = four_eyes.same_request(actor, RequestKind.AUDIENCE, node, held)
        if not held or name not in (None, audience.name):
            with blame("formula"), blame():
                redefine(audience=audience, name=name, formula=None if held else formula)
            _log(audience, node, four_eyes.signed_alone(by, override=not actor.owns_any(owner)))
        if agreed:
            return grant_request(agreed, actor)
        if held and owner:
            four_eyes.ask(by=by, kind=RequestKind.AUDIENCE, node=node, group=owner, change=held)
    return audience


def grant_request(request: WaitingRequest, second: Actor) -> Audience:
    """Carry out a request about an audience. The caller has checked both people's rights."""
    node = Node.objects.get(pk=request.node_id)
    with blame("formula"):
        audience = redefine(audience=Audience.objects.get(uuid=node.uuid), **request.change)
    _log(audience, node, four_eyes.signed_by_both(request, second))
    request.delete()
    return audience


def _widening(audience: Audience, formula: str | None) -> Fields:
    """The change that must wait for a second member: the formula, unless it surely narrows."""
    if formula is None:
        return {}
    # Trying it out refuses a bad formula now, and not only when the second member confirms.
    with rehearsal(), blame("formula"):
        wanted = redefine(audience=copy.copy(audience), formula=formula).formula
    narrower = implies(parse_stored(wanted), parse_stored(audience.formula))
    return {} if narrower else {"formula": wanted}


def patterns(lens: Lens) -> QuerySet[Pattern]:
    readable = Pattern.objects.filter(lens.can_read("predicate"), lens.can_read("subject_type"))
    return readable.select_related("members")


def create_pattern(
    *, by: User, name: str, predicate: str, subject_type: str, members: str
) -> Pattern:
    """Create a pattern. Only sysadmins may, as it sets access on other people's records."""
    with acting(by) as actor:
        _require_sysadmin(actor)
        resolver = Resolver(actor, [predicate, subject_type])
        with blame("name"):
            if not (name := plain_text(name, _MAX_PATTERN_NAME_LENGTH).strip()):
                raise Invalid(_("This cannot be empty."))
        with blame("predicate"):
            linking = resolver.predicate(predicate)
        with blame("subject_type"):
            typed = resolver.node(subject_type)
        with blame("members"):
            first_members = audience_for(members)
        if Pattern.objects.filter(predicate=linking, subject_type=typed).exists():
            raise Conflict(_("There is a pattern for this field and type already."))
        if new := [node for node in {linking, typed} if node.implied or not node.created_id]:
            for node in new:
                node.implied = False
            commit(kind=ChangesetKind.NODE, author=by, nodes=[Revised(node) for node in new])
        return Pattern.objects.create(
            name=name, predicate=linking, subject_type=typed, members=first_members
        )


def delete_pattern(*, id: str | UUID, by: User) -> None:
    """Delete a pattern. The audiences that it made stay, and so do the arcs that have them."""
    with acting(by) as actor:
        _require_sysadmin(actor)
        if not Pattern.objects.filter(uuid=id_or_nil(id)).delete()[0]:
            raise NotFound(_("There is no such pattern."))


def _require_sysadmin(actor: Actor) -> None:
    if not actor.identity.is_sysadmin:
        raise NotAllowed(_("Only a sysadmin can do this."))


def _log(audience: Audience, node: Node, signatures: four_eyes.Signatures) -> None:
    revised = Revised(node, {"name": audience.name, "formula": audience.formula})
    commit(kind=ChangesetKind.AUDIENCE, nodes=[revised], **signatures)
