"""Whether a document still says what made a put offer its people for publication."""

from django.db.models import F, Q, QuerySet

from kb.exchange.formats.gedcom import vocabulary as v
from kb.lens.access.sight import IS_LATEST
from kb.models import PUBLISHED, ProposalKind, Version
from kb.models.exchange import Message, PublicationOffer

_WHOLESALE = (ProposalKind.IMPORT, ProposalKind.REVERT)
# What can show that someone has died, or was born too long ago.
_EVIDENCE = (
    *(details.date for details in (*v.VITAL.values(), v.OF_EVENT)),
    *(v.VITAL["DEAT"].place, v.EVENT, v.KEPT, v.PARENT, v.SPOUSE, v.PARTNER),
)
_REWORDED = (
    Q(predicate=None)
    | ~Q(text=F("replaces__text"))
    | Q(object__isnull=False) & ~Q(object=F("replaces__object"))
)


def stands(offer: PublicationOffer) -> bool:
    """Whether its put was accepted, and nothing since has undone it or changed its evidence."""
    put = Message.objects.filter(uuid=offer.put).first() if offer.put else None
    if put is None or (put.proposal and not put.proposal.changesets.exists()):
        return False
    since = Version.objects.filter(
        PUBLISHED, arc__document=offer.document_id, opened__number__gt=put.basis
    ).exclude(proposal=put.proposal_id or 0)
    return not (since.filter(proposal__kind__in=_WHOLESALE).exists() or _edits(since).exists())


def corrected_people(document: int, people: dict[int, str]) -> set[int]:
    """Those of the people, given with their IRIs, whose evidence stands corrected on the site.

    A put leaves such claims as they are, so the file no longer speaks for them.
    """
    latest = Version.objects.filter(PUBLISHED, IS_LATEST, arc__document=document, revision__gt=1)
    subjects = _edits(latest).values_list("subject__iri", flat=True)
    # An event's IRI goes on from its person's.
    edited = {iri.rpartition("@")[0] + "@" for iri in subjects if iri}
    return {key for key, iri in people.items() if iri in edited}


def _edits(versions: QuerySet[Version]) -> QuerySet[Version]:
    by_hand = versions.exclude(proposal__kind__in=_WHOLESALE)
    return by_hand.filter(_REWORDED, arc__predicate__iri__in=_EVIDENCE)
