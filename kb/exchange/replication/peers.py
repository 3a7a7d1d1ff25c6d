"""Which sites this one pulls from, and on what terms. That is for sysadmins and the operator."""

import re
from urllib.parse import urlsplit

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from accounts.audiences import audience_for
from accounts.identity import VISITOR, passes
from accounts.principals import find_principal
from accounts.site import default_owner
from kb.errors import Conflict, Invalid, NotAllowed, blame
from kb.exchange.http_client import check_url
from kb.lens import Lens
from kb.models.replication import Peer
from kb.storage.lock import write_lock

MAX_INTERVAL_MINUTES = 366 * 24 * 60
_MAX_URL_LENGTH = 500


def peers(lens: Lens) -> QuerySet[Peer]:
    listed = Peer.objects.select_related("owner", "audience")
    return listed if lens.reader.is_sysadmin else listed.none()


def site_url(url: str) -> str:
    """Normalise a site's address, whether its front page or its API was given."""
    parts = urlsplit(check_url(url))
    if parts.query or parts.fragment or len(url) > _MAX_URL_LENGTH:
        raise Invalid(_("Give the address of the site's front page."), field="url")
    path = parts.path.rstrip("/").removesuffix("/api/v1")
    return f"{parts.scheme}://{parts.netloc.lower()}{path}"


def save_peer(
    *,
    lens: Lens,
    url: str,
    is_new: bool = False,
    token: str | None = None,
    trusted: bool | None = None,
    owner: str | None = None,
    audience: str | None = None,
    interval_minutes: int | None = None,
) -> Peer:
    """Add or change the peer at this address. None changes nothing. An interval of 0 is never."""
    if not lens.reader.is_sysadmin:
        raise NotAllowed(_("Only a sysadmin can do this."))
    with write_lock():
        peer = Peer.objects.filter(url=site_url(url)).first() or Peer(url=site_url(url))
        if is_new and peer.pk:
            raise Conflict(_("This site is a peer already."), field="url")
        if token is not None:
            if not re.fullmatch(r"[!-~]{0,200}", token):
                raise Invalid(_("A token is one word, without spaces."), field="token")
            peer.token = token
        if trusted is not None:
            peer.trusted = trusted
        if owner:
            with blame("owner"):
                peer.owner = find_principal(owner)
        elif not peer.pk:
            peer.owner_id = default_owner() or peer.owner_id
        if audience:
            with blame("audience"):
                peer.audience = audience_for(audience)
            if passes(VISITOR, peer.audience_id):
                raise Invalid(_("What is private there cannot be public here."), field="audience")
        if interval_minutes is not None:
            if not 0 <= interval_minutes <= MAX_INTERVAL_MINUTES:
                raise Invalid(_("An interval is at most a year."), field="interval_minutes")
            peer.interval_minutes = interval_minutes or None
        peer.save()
    return peer
