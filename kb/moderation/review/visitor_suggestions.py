"""Sending a suggestion to a record's owner, and what the owner does with it.

A suggestion is no claim. Its words are published only if the owner types them into a proposal.
"""

import time
from typing import Any
from uuid import UUID

from django.core.cache import cache
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import Invalid, NotAllowed, TooManyRequests, blame
from kb.lens import Lens
from kb.lens.records.references import find_node
from kb.lens.review.visitor_suggestions import find_visitor_suggestion
from kb.models import Proposal, VisitorSuggestion
from kb.moderation.actor import acting
from kb.moderation.drafting.changes import plain_text
from kb.moderation.drafting.proposals import propose
from kb.storage.lock import write_lock

MAX_SUGGESTION_LENGTH = 2_000
MAX_AN_HOUR = 5
MAX_WAITING = 50
_HOUR = 3_600


def send_suggestion(*, lens: Lens, node: str | UUID, text: str, sender: str) -> None:
    """Leave `text` for the owner. `sender` is a network address, which is counted but not kept."""
    record = find_node(lens, node)
    if not lens.policy.may_suggest(record):
        raise NotAllowed(_("This record does not take suggestions."))
    with blame("text"):
        text = plain_text(text.replace("\r\n", "\n"), MAX_SUGGESTION_LENGTH).strip()
    if not text:
        raise Invalid(_("Say what should change."), field="text")
    if _count(sender) > MAX_AN_HOUR:
        raise TooManyRequests(_("You have sent several suggestions. Please try again in an hour."))
    with write_lock():
        if VisitorSuggestion.objects.filter(node=record).count() >= MAX_WAITING:
            raise TooManyRequests(_("This record cannot take more suggestions just now."))
        VisitorSuggestion.objects.create(node=record, text=text)


def _count(sender: str) -> int:
    """Count one more from this sender, and return how many that makes this hour."""
    key = f"suggestions:{salted_hmac('suggestions', sender).hexdigest()}:{time.time() // _HOUR:.0f}"
    try:
        return cache.incr(key)
    except ValueError:
        cache.add(key, 1, _HOUR)
        return 1


def dismiss_suggestion(*, suggestion: str | UUID, by: User) -> None:
    """Delete it. The sender is unknown, so nobody is told."""
    with acting(by) as actor:
        find_visitor_suggestion(actor.lens, suggestion).delete()


def propose_from_suggestion(*, suggestion: str | UUID, by: User, **proposal: Any) -> Proposal:
    """Make a proposal, as `propose` does, and delete the suggestion: both or neither."""
    with write_lock():
        dismiss_suggestion(suggestion=suggestion, by=by)
        return propose(by=by, **proposal)
