"""Offering an owner the people whom a later file no longer hides, and publishing them."""

from dataclasses import dataclass

from django.db.models import Q, QuerySet
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.models import EVERYONE, User
from accounts.principals import users_in
from kb.errors import Conflict, NotAllowed
from kb.exchange.documents.lookup import find_document
from kb.exchange.documents.offer_grounds import stands
from kb.exchange.documents.outcome import Outcome
from kb.exchange.documents.privacy_wishes import PrivacyWishes
from kb.lens import Lens
from kb.models import (
    ACTIVE,
    PUBLISHED,
    Document,
    Node,
    Notice,
    NoticeKind,
    Pattern,
    Proposal,
    ProposalKind,
    Version,
)
from kb.models.exchange import PublicationOffer
from kb.moderation.actor import Actor, acting
from kb.moderation.administration.many_nodes import update_nodes
from kb.moderation.admission.drafts import Wishes
from kb.moderation.admission.gate import Admission
from kb.moderation.admission.records import publish_records
from kb.moderation.drafting.proposals import is_waiting
from kb.moderation.review import four_eyes
from kb.moderation.review.votes import vote


@dataclass(frozen=True)
class Offered:
    """The people who can be published, and the other records that would be published with them."""

    document: Document
    people: list[Node]
    records: list[Node]


def hidden_by_imports(document: Node, nodes: QuerySet[Node], private: int) -> list[Node]:
    """Those of the nodes that a put made private, and whose sharing nobody has changed since."""
    offer = PublicationOffer.objects.filter(document=document.pk).first()
    following = dict(offer.following_revisions) if offer else {}
    hidden = nodes.filter(read=private, owner=document.owner_id)
    return [node for node in hidden if node.revision == following.get(node.pk, 1)]


def renew_offer(document: Document, wishes: PrivacyWishes, outcome: Outcome, private: int) -> None:
    """Replace the document's offer after a put, and tell the owner of people who are new in it."""
    if not wishes.people:
        PublicationOffer.objects.filter(document=document).update(people=[], records=[], arcs=[])
        return
    offer = PublicationOffer.objects.get_or_create(document=document)[0]
    named = Node.objects.filter(iri__among=wishes.people | wishes.records)
    # A record of a put that still waits gets its first revision when that is accepted.
    nodes = hidden_by_imports(document.node, named, private)
    nodes += named.filter(created=None, read=private, owner=document.node.owner_id)
    known = {key for key, _revision in offer.people}
    offer.people = [(n.pk, n.revision or 1) for n in nodes if n.iri in wishes.people]
    offer.records = [(n.pk, n.revision or 1) for n in nodes if n.iri not in wishes.people]
    offer.arcs = _arcs_to_open(document, wishes, outcome.proposal, private)
    offer.put, offer.opening = outcome.message, None
    offer.save()
    message = _(
        "Hidden people who can no longer be living stay hidden (%(count)d). Their owner can publish"
        " them at %(address)s"
    )
    address = reverse("document-publish", args=[document.name])
    outcome.warnings.append(message % {"count": len(offer.people), "address": address})
    last = document.messages.exclude(proposal=None).order_by("pk").last()
    if last and any(key not in known for key, _revision in offer.people):
        Notice.objects.bulk_create(
            Notice(user=user, kind=NoticeKind.PUBLISHABLE, proposal_id=last.proposal_id)
            for user in users_in([document.node.owner_id or 0])
        )


def _arcs_to_open(
    document: Document, wishes: PrivacyWishes, put: Proposal | None, private: int
) -> list[int]:
    """The private arcs among the wished claims, less any that a person or a pattern closed."""
    subjects = Node.objects.filter(iri__among={said[0] for said in wishes.claims})
    about = Version.objects.filter(
        arc__document=document.pk, subject__among=list(subjects.values_list("pk", flat=True))
    )
    opened = PublicationOffer.objects.get(document=document).following_versions
    edits = about.filter(PUBLISHED).exclude(proposal__kind=ProposalKind.IMPORT)
    # By subject and predicate, since a respelt value is hidden for its predecessor's sake.
    by_hand = set(edits.exclude(pk__among=opened).values_list("subject", "arc__predicate"))
    current = about.filter(ACTIVE | Q(proposal=put.pk if put else 0), read=private)
    patterned = list(
        Pattern.objects.exclude(predicate__iri=None).values_list("predicate__iri", flat=True)
    )
    rows = current.exclude(predicate__iri__in=patterned).values_list(
        "arc", "subject", "predicate", "subject__iri", "predicate__iri", "object__iri", "text"
    )
    return sorted(
        {
            arc
            for arc, subject, predicate, start, link, end, text in rows
            if (start, link, end or text) in wishes.claims and (subject, predicate) not in by_hand
        }
    )


def offered(lens: Lens, name: str) -> Offered:
    """What the owner of a document can publish now. It may be nothing."""
    document = find_document(lens, name, standing=True)
    if not lens.policy.speaks_for([document.node.owner_id]):
        raise NotAllowed(_("Only its owner can publish the people that a document hides."))
    offer = PublicationOffer.objects.filter(document=document).first()
    if not (offer and stands(offer)):
        return Offered(document, [], [])
    people, records = (_unchanged(lens, pairs) for pairs in (offer.people, offer.records))
    return Offered(document, people, records)


def _unchanged(lens: Lens, pairs: list[list[int]]) -> list[Node]:
    revisions = {key: revision for key, revision in pairs}  # noqa: C416 - they are lists
    nodes = Node.objects.filter(lens.can_read("id"), pk__among=revisions).order_by("pk")
    return [node for node in nodes if node.revision == revisions[node.pk]]


def publish_offered(*, document: str, by: User) -> bool:
    """Give all that is offered the document's audience. Returns whether that is done.

    In a four-eyes group it is done when a second member does the same.
    """
    with acting(by) as actor:
        found = offered(actor.lens, document)
        node, nodes = found.document.node, [*found.people, *found.records]
        if not nodes:
            return True
        offer = PublicationOffer.objects.get(document=found.document)
        others = {key for key, _revision in offer.people} - {each.pk for each in found.people}
        if any(one.read_id != node.read_id for one in Node.objects.filter(pk__among=others)):
            message = _(
                "The sharing of one of these people has changed since the import. Import the file"
                " again to publish the others."
            )
            raise Conflict(message)
        following = dict(offer.following_revisions) | {n.pk: n.revision + 1 for n in nodes}
        offer.following_revisions = sorted(following.items())
        if four_eyes.binds(actor, node.owner_id):
            read = node.read.reference if node.read else None
            update_nodes(nodes=nodes, by=by, fields={"read": read})
        else:
            for each in nodes:
                each.read_id = node.read_id
            publish_records(nodes, by=by)
        _open_arcs(actor, by, offer, node.read_id or EVERYONE)
        offer.save()
        waits = offer.opening is not None and is_waiting(offer.opening)
        return not (waits or _unchanged(actor.lens, offer.people + offer.records))


def _open_arcs(actor: Actor, by: User, offer: PublicationOffer, read: int) -> None:
    if (proposal := offer.opening) and is_waiting(proposal):
        if proposal.author != by:
            vote(proposal=proposal, by=by, vote=1, round=proposal.round)
        return
    heads = actor.lens.arcs().filter(arc__among=offer.arcs, proposal__kind=ProposalKind.IMPORT)
    if keys := list(heads.exclude(read=read).values_list("pk", flat=True)):
        comment = _("Publish people who can no longer be living")
        offer.opening = Proposal.objects.create(author=by, atomic=True, comment=comment)
        admission = Admission(actor, offer.opening)
        admission.restate(keys, Wishes(read=read))
        admission.submit()
        made = Version.objects.filter(proposal=offer.opening)
        offer.following_versions += made.values_list("pk", flat=True)
