"""Keeping down the claims, documents and other words that were taken down."""

from django.db.models import Model
from django.utils.functional import cached_property
from django.utils.translation import gettext as _

from accounts.algebra import AudienceAlgebra
from accounts.models import EVERYONE
from kb.errors import NotAllowed
from kb.models import Node, Version
from kb.models.takedowns import STANDING, TakenClaim, TakenRecord, TakenWords


class Holds:
    """The claims that are taken down. It caches them, so use one only under the write lock."""

    def __init__(self, audiences: AudienceAlgebra) -> None:
        self._audiences = audiences

    @cached_property
    def _arcs(self) -> set[int]:
        return set(TakenClaim.objects.filter(STANDING).values_list("arc", flat=True))

    def check(self, version: Version) -> None:
        """Refuse a version that would let anyone new read a claim that is taken down."""
        earlier = version.replaces if version.replaces_id else None
        if not earlier or earlier.read_id in (EVERYONE, version.read_id):
            return
        if earlier.arc_id in self._arcs and not self._audiences.within(
            version.read_id, earlier.read_id
        ):
            message = _("This claim was taken down. It stays hidden until that is undone.")
            raise NotAllowed(message, field="read")


def check_words_are_up(**thing: Model) -> None:
    """Refuse to change a `scenario` or `query`, or to name a `group` or `audience`, if down."""
    if TakenWords.objects.filter(**thing).exists():
        raise NotAllowed(_("This was taken down. It cannot be changed until that is undone."))


def check_document_is_up(document: Node) -> None:
    if TakenRecord.objects.filter(STANDING, node=document).exists():
        message = _("This document was taken down. It cannot be changed until that is undone.")
        raise NotAllowed(message, field="document")
