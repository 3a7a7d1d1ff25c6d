"""Extra rules for an import: its document's owner must agree, and a later import overtakes it."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts.identity import identify
from kb.errors import Conflict
from kb.models import Changeset, Proposal, Role, Side, State, Version
from kb.models.exchange import Message
from kb.moderation.review import four_eyes, reviews


def message_of(proposal: Proposal) -> Message | None:
    if proposal.message is None:
        return None
    return Message.objects.filter(proposal=proposal).select_related("document__node").first()


def ask_document_owner(proposal: Proposal, message: Message) -> None:
    """Add a side for the document's present owner to the reviews of someone else's import.

    If the owner is a four-eyes group, an import by one of its members needs that side too.
    """
    node = message.document.node
    if proposal.author is None or node.created_id is None:
        return
    unfinished = reviews.unfinished(proposal)
    sides = Side.objects.filter(review__in=unfinished, role=Role.DOCUMENT)
    is_owner = node.owner_id in identify(proposal.author).principal_ids
    if is_owner and not four_eyes.is_on(node.owner_id):
        sides.delete()
        return
    sides.exclude(owner=node.owner_id).delete()
    asked = Side.objects.filter(review__in=unfinished, owner=node.owner_id)
    asked = asked.exclude(role=Role.REVIEWERS)  # That side can go again.
    Side.objects.bulk_create(
        Side(review=review, role=Role.DOCUMENT, owner_id=node.owner_id)
        for review in unfinished.exclude(pk__in=asked.values("review"))
    )


def overtaken_by(message: Message) -> QuerySet[Version]:
    """The waiting versions of other imports that were compared with the document before this."""
    others = Message.objects.filter(document=message.document_id, adds=False).exclude(pk=message.pk)
    waiting = Side.objects.filter(waiting=True, review__proposal__in=others.values("proposal"))
    proposals = set(waiting.values_list("review__proposal", flat=True))
    return Version.objects.filter(proposal__in=proposals, state=State.SUBMITTED)


def check_not_overtaken(proposal: Proposal) -> None:
    if (message := message_of(proposal)) and not message.adds:
        others = Message.objects.filter(document=message.document_id).exclude(pk=message.pk)
        later = Changeset.objects.filter(number__gt=message.basis)
        if later.filter(proposal__in=others.values("proposal")).exists():
            raise Conflict(_("The document has changed since. Import the file again."))
