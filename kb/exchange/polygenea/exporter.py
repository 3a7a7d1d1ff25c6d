"""Exporting what a reader sees, or one document, as Polygenea."""

from typing import BinaryIO

from django.db.models import Q

from kb.evidence.paywalls import paywalled_keys, without_paywalled
from kb.exchange.documents.lookup import find_document
from kb.exchange.formats import polygenea
from kb.exchange.formats.polygenea.writer import check_style
from kb.exchange.polygenea.keys import LISTS
from kb.exchange.polygenea.members import imported_ids
from kb.exchange.polygenea.view import View
from kb.exchange.reader_context import refusing
from kb.lens import Lens
from kb.lens.history.changesets import stated_in
from kb.lens.records.references import pointing_at
from kb.models import ChangesetKind, NodeKind
from kb.terms import Term

_STANDING_ALONE = (
    NodeKind.OBJECT,
    NodeKind.CITATION,
    NodeKind.DIGITISATION,
    NodeKind.INFERENCE,
    NodeKind.RULE,
)


def export_polygenea(
    lens: Lens,
    out: BinaryIO,
    *,
    style: str = "index",
    document: str | None = None,
    paywalled: bool = False,
) -> None:
    """Write what the reader sees as Polygenea. A refusal comes before anything is written."""
    with refusing(field="style"):
        check_style(style)
        nodes = nodes_to_export(lens, document=document, paywalled=paywalled)
        polygenea.write_polygenea(nodes, out, style=style)


def nodes_to_export(
    lens: Lens, *, document: str | None = None, paywalled: bool = False
) -> polygenea.Nodes:
    records, current, history = lens.nodes(), lens.arcs(), lens.history()
    if not paywalled:
        records = records.exclude(pk__among=paywalled_keys(lens))
        current, history = without_paywalled(lens, current), without_paywalled(lens, history)
    view = View(lens, records, history.filter(arc__in=current.values("arc")))
    listings = current.filter(pointing_at("predicate", LISTS))
    if document is None:
        alone = Q(uuid__among=imported_ids(lens)) | _own(lens)
        # These are about this site's own accounts and set-up, and mean nothing elsewhere.
        chosen = current.exclude(opened__kind=ChangesetKind.SETUP).exclude(
            predicate=Term.CREATOR, object__kind=NodeKind.USER
        )
    else:
        holder = find_document(lens, document).node
        members = imported_ids(lens, holder)
        alone, listings = Q(uuid__among=members), listings.filter(stated_in(holder))
        chosen = current.filter(stated_in(holder) | Q(arc__uuid__among=members))
    alone |= Q(pk__among=list(listings.values_list("object", flat=True)))
    view.add(
        records=records.filter(alone).order_by("pk").values_list("pk", flat=True),
        arcs=chosen.order_by("arc_id").values_list("arc", flat=True),
    )
    return view.nodes


def _own(lens: Lens) -> Q:
    """Filter for the records that are exported even without claims.

    Such a record is in no list, so only its owner or a sysadmin gets it.
    """
    made_here = ~Q(created__kind=ChangesetKind.SETUP) & ~Q(iri__isnull=False, open_to_links=True)
    return Q(kind__in=_STANDING_ALONE) & made_here & lens.policy.owner_or_sysadmin_filter()
