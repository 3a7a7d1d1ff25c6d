"""Terms and sources that other people's claims rely on.

Their owner could otherwise reword, hide or paywall those claims by changing the one node. So the
sysadmins must agree to a new name or mark on it, and only they can hide it.
"""

from collections import defaultdict
from collections.abc import Iterable

from django.utils.translation import gettext as _

from accounts.algebra import AudienceAlgebra
from accounts.identity import identify
from accounts.models import SYSADMINS_PRINCIPAL, User
from kb.errors import NotAllowed
from kb.models import Node, Proposal, Review, Role, Side, Version
from kb.models.graph import SharedSource
from kb.moderation.review import reviews
from kb.storage.lookups import among_sql
from kb.storage.sql import fetch
from kb.terms import NAMING, Term

# What is said with these changes how the claims that use the subject are shown or exported.
GUARDED_PREDICATES = frozenset({*NAMING, int(Term.PAYWALL_OWNER), int(Term.QUALITY)})


def _used_by_others(use: str) -> str:
    """SQL that tests for an active claim by someone else that meets the condition `use`.

    A claim is someone else's if the owner of node `n` neither wrote it nor owns its subject.
    """
    return f"""(SELECT 1 FROM kb_version u WHERE {use}
      AND u.opened_id IS NOT NULL AND u.closed_id IS NULL
      AND COALESCE((SELECT s.owner_id FROM kb_node s WHERE s.id = u.subject_id), 0) <> n.owner_id
      AND COALESCE((SELECT a.id FROM accounts_principal a WHERE a.user_id =
        (SELECT p.author_id FROM kb_proposal p WHERE p.id = u.proposal_id)), 0) <> n.owner_id
      LIMIT 1) IS NOT NULL"""


_IS_RELIED_ON = f"""n.owner_id <> {SYSADMINS_PRINCIPAL} AND (
  {_used_by_others("u.predicate_id = n.id")}
  OR {_used_by_others(f"u.object_id = n.id AND u.predicate_id = {Term.TYPE:d}")}
  OR ((SELECT 1 FROM kb_sharedsource ss WHERE ss.node_id = n.id) IS NOT NULL
    AND {_used_by_others("u.source_id = n.id")}))"""
_UNGUARDED = f"""
SELECT v.review_id, v.id FROM kb_version v
WHERE v.proposal_id = %s AND v.opened_id IS NULL AND v.review_id IS NOT NULL
  AND (SELECT a.predicate_id FROM kb_arc a WHERE a.id = v.arc_id)
    IN ({", ".join(map(str, sorted(GUARDED_PREDICATES)))})
  AND (SELECT 1 FROM kb_node n WHERE n.id IN
    (v.subject_id, (SELECT r.subject_id FROM kb_version r WHERE r.id = v.replaces_id))
    AND n.created_id IS NOT NULL AND {_IS_RELIED_ON} LIMIT 1) IS NOT NULL
  AND (SELECT 1 FROM kb_side k
    WHERE k.review_id = v.review_id AND k.role = '{Role.KEEPER}' LIMIT 1) IS NULL"""


def relied_on(keys: Iterable[int]) -> set[int]:
    """The keys among these whose node is a predicate, type or shared source of others' claims."""
    among, params = among_sql("n.id", keys)
    rows = fetch(f"SELECT n.id FROM kb_node n WHERE {among} AND {_IS_RELIED_ON}", params)
    return {key for (key,) in rows}


def ask_keepers(proposal: Proposal) -> list[Review]:
    """Add the sysadmins' side to submitted versions that need it. Returns their reviews."""
    by_review = defaultdict(list)
    for review, key in fetch(_UNGUARDED, [proposal.pk]):
        by_review[review].append(key)
    if not by_review:
        return []
    wholes = Review.objects.filter(pk__among=by_review)
    parts = [reviews.split_off(review, by_review[review.pk]) for review in wholes]
    Side.objects.bulk_create(
        Side(review=part, role=Role.KEEPER, owner_id=SYSADMINS_PRINCIPAL) for part in parts
    )
    return parts


def check_hiding(node: Node, earlier_read: int | None, *, by: User) -> None:
    """Refuse to hide a node that others' claims rely on, unless `by` is a sysadmin.

    `node` holds the new read audience. If hiding is allowed, others' drafts that cite the node as a
    shared source get a copy.
    """
    if AudienceAlgebra().within(earlier_read, node.read_id):
        return
    if relied_on([node.pk]) and not identify(by).is_sysadmin:
        message = _(
            "Other people's claims use this, and hiding it would hide part of theirs."
            " Ask a sysadmin, or hide your own claims."
        )
        raise NotAllowed(message, field="read")
    release_shared_sources([node], by=by)


def release_shared_sources(nodes: Iterable[Node], *, by: User | None) -> None:
    """Before shared sources are hidden, give each other author's unpublished claims a copy."""
    shared = SharedSource.objects.filter(node__among=[node.pk for node in nodes])
    waiting = Version.objects.filter(source__in=shared.values("node"), opened=None)
    waiting = waiting.exclude(proposal__author=None).exclude(proposal__author=by)
    for source, author in set(waiting.values_list("source", "proposal__author__principal")):
        held = Node.objects.values("kind", "content", "digest", "read_id", "write_id").get(
            pk=source
        )
        copy = Node.objects.create(owner_id=author, **held)
        waiting.filter(source=source, proposal__author__principal=author).update(source=copy)
