"""Closing what a document holds in the open, when a later file shows it to be private."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from kb.exchange.documents.difference import Difference
from kb.exchange.documents.privacy_wishes import PrivacyWishes
from kb.exchange.reader_context import Reading
from kb.exchange.statements import Statements
from kb.models import Node, NodeKind, NodeRevision, Version
from kb.models.exchange import PublicationOffer
from kb.moderation.actor import Actor
from kb.moderation.admission.records import close_records
from kb.moderation.admission.term_nodes import citation_digest


def close_private_records(
    actor: Actor, document: Node, reading: Reading, statements: Statements, private: int
) -> None:
    """Hide at once the stored records that the file wants private, unless an owner opened them."""
    if reading.privacy is None:
        return
    terms = list(statements.terms)
    wanted = [terms[at] for at in statements.private_terms if terms[at].startswith(reading.base)]
    stored = Node.objects.filter(actor.lens.can_read("id"), created__isnull=False)
    stored = stored.exclude(read=private)
    wide = {*stored.filter(iri__among=wanted)}
    wide.update(_secret_citations(stored, document, statements, reading.privacy, reading.base))
    if not wide:
        return
    offer = PublicationOffer.objects.get_or_create(document_id=document.pk)[0]
    following = dict(offer.following_revisions)
    past = NodeRevision.objects.filter(node__among=[node.pk for node in wide], read=private)
    once_closed = set(past.values_list("node", flat=True))
    closing = [n for n in wide if n.pk not in once_closed or following.get(n.pk) == n.revision]
    untouched = [n.pk for n in closing if n.revision == following.get(n.pk, 1)]
    closed, _left = close_records(actor, closing, private)
    now_closed = Node.objects.filter(pk__among=untouched, read=private)
    following.update(now_closed.values_list("pk", "revision"))
    offer.following_revisions = sorted(following.items())
    offer.save()
    if closed:
        message = _("Records that were open are private now, also in the past (%(count)d).")
        reading.warnings.append(message % {"count": closed})
    if opened := len(wide) - len(closing):
        message = _("Records that would be private stay open, as their owner chose (%(count)d).")
        reading.warnings.append(message % {"count": opened})


def _secret_citations(
    stored: QuerySet[Node], document: Node, statements: Statements, wishes: PrivacyWishes, base: str
) -> list[Node]:
    """A citation that turns private becomes a new node, and the old one still has the words."""
    digests: dict[bool, set[str]] = {True: set(), False: set()}
    for at, content in statements.citations.items():
        digests[at in statements.private_terms].add(citation_digest(content))
    cited = Version.objects.filter(arc__document=document).values("source")
    return [
        node
        for node in stored.filter(pk__in=cited, kind=NodeKind.CITATION)
        if (node.iri or "").startswith(base)
        and node.digest not in digests[False]
        and (
            node.digest in digests[True]
            or any(wishes.is_secret("", text) for text in node.content.values())
        )
    ]


def following_versions(document: Node) -> set[int]:
    """The keys of the versions that are open only because an offer was taken."""
    offer = PublicationOffer.objects.filter(document=document.pk).first()
    return set(offer.following_versions) if offer else set()


def take_secret_removals(
    difference: Difference, statements: Statements, wishes: PrivacyWishes, private: int
) -> list[int]:
    """Take out of the difference the open versions that go and that hold a secret.

    They must be removed in private, or the past would show them. What was to replace one is added.
    """
    replaced = {key: at for at, key in difference.changed.items() if at not in statements.private}
    going = Version.objects.filter(pk__among=[*difference.removed, *replaced], object=None)
    rows = going.exclude(read=private).values_list("pk", "predicate__iri", "text")
    secret = {key for key, predicate, text in rows if wishes.is_secret(predicate or "", text)}
    for key in secret & replaced.keys():
        del difference.changed[replaced[key]]
        difference.added.append(replaced[key])
    difference.added.sort()
    difference.removed = [key for key in difference.removed if key not in secret]
    return sorted(secret)
