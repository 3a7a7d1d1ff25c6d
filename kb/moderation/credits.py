"""Proposing the claims that say who brought a record."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from kb.models import Node, Proposal
from kb.moderation.actor import Actor
from kb.moderation.admission.drafts import Draft
from kb.moderation.admission.gate import Admission
from kb.moderation.new_sources import creator_claims


def propose_creators(actor: Actor, nodes: Iterable[Node]) -> None:
    """Name the actor, and whoever came first, as creators of nodes that a file brought again.

    It is a proposal of its own, so that the owners' answer holds up no import.
    """
    comment = _("An imported file holds these too.")
    admission = Admission(actor, Proposal(author=actor.user, comment=comment))
    published = (node for node in nodes if node.created_id)
    if drafts := list(filter(admission.allows, map(Draft, creator_claims(actor, published)))):
        admission.proposal.save()
        admission.admit(drafts)
        admission.submit()
