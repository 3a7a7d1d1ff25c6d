"""HTTP entity tags for documents. A tag changes only with what its reader sees."""

from django.db.models import Count, Max, Sum
from django.utils.crypto import salted_hmac
from django.utils.http import parse_etags
from django.utils.translation import gettext as _

from kb.errors import Refusal
from kb.exchange.documents.lookup import standing_documents
from kb.lens import Lens
from kb.lens.history.changesets import stated_in
from kb.models import Document


class PreconditionFailed(Refusal):
    status = 412
    code = "precondition_failed"


def state_of(lens: Lens, document: Document) -> str:
    """Return a digest of the document's claims that this reader sees.

    It is keyed, because the gaps between row keys would reveal what the reader cannot see.
    """
    seen = lens.arcs().filter(stated_in(document.node))
    summary = seen.aggregate(Count("pk"), Max("pk"), Sum("pk"), Sum("subject"))
    said = f"{document.node.uuid} {sorted(summary.items())}"
    return salted_hmac("claimbook.etag", said, algorithm="sha256").hexdigest()[:24]


def tag_of(state: str, variant: str) -> str:
    return f'"{state}.{variant}"'


def check_preconditions(lens: Lens, name: str, *, match: str, none_match: str) -> None:
    """Raise `PreconditionFailed` if a write's If-Match or If-None-Match does not hold.

    The tag of any representation stands for the state that it showed.
    """
    if not (match or none_match):
        return
    document = standing_documents(lens).filter(name=name).first()
    state = state_of(lens, document) if document else None
    if match and not _names(match, state):
        raise PreconditionFailed(_("The document is not as you last saw it."), field="If-Match")
    if none_match and _names(none_match, state):
        raise PreconditionFailed(_("The document exists already."), field="If-None-Match")


def _names(header: str, state: str | None) -> bool:
    # Proxies that compress an answer weaken its tag, which says no less about the state.
    states = {tag.removeprefix("W/").strip('"').partition(".")[0] for tag in parse_etags(header)}
    return state is not None and not states.isdisjoint({state, "*"})
