"""Messages: each write to a document, stored once however often it is sent."""

import hashlib
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from uuid import UUID

from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery
from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import Conflict, NotFound
from kb.exchange.documents.outcome import Outcome
from kb.ledger.moments import head
from kb.lens import Lens
from kb.lens.history.changesets import changesets
from kb.lens.records.references import NIL, id_or_nil
from kb.models import Changeset, Document, Proposal, ReviewState, State, Version
from kb.models.exchange import Message, MessageKind
from kb.models.fields import new_id
from kb.moderation.drafting.draft_edits import delete_drafts
from kb.moderation.drafting.proposals import is_waiting, withdraw


@dataclass(frozen=True)
class Sending:
    """A write to a document, before it is stored as a `Message`.

    `fingerprint` is a digest of all that it asks. A write that only `adds` does not depend on what
    the document holds, so others can wait and go ahead beside it.
    """

    kind: MessageKind
    by: User | None
    document: str
    fingerprint: str
    id: UUID | None = None
    adds: bool = False

    def earlier_outcome(self) -> Outcome | None:
        """Return the first outcome if this message was sent before or already waits, or None."""
        if self.id and (earlier := Message.objects.filter(uuid=self.id).first()):
            same = earlier.sender == self.by and earlier.fingerprint == self.fingerprint
            if same and earlier.document.name == self.document:
                return self._again(earlier)
        if self.id and any(
            model.objects.filter(**{field: self.id}).exists()
            for model, field in ((Message, "uuid"), (Changeset, "message"), (Proposal, "message"))
        ):
            raise Conflict(_("A different message has this id."), field="message")
        if self.id is None and not self.adds:
            for waiting in self._unpublished().filter(fingerprint=self.fingerprint):
                if waiting.proposal and is_waiting(waiting.proposal):
                    return self._again(waiting)
        return None

    def replace_waiting(self, warnings: list[str]) -> None:
        """Withdraw the sender's unaccepted writes to the document, which this one replaces."""
        for earlier in self._unpublished() if self.by else ():
            assert self.by is not None
            assert earlier.proposal is not None
            if self.adds and earlier.adds and _is_undecided(earlier.proposal):
                continue
            if is_waiting(earlier.proposal):
                withdraw(proposal=earlier.proposal, by=self.by)
            delete_drafts(proposal=earlier.proposal, by=self.by)
            warnings.append(_("This replaces your earlier proposal for the document."))

    def record(self, document: Document, proposal: Proposal | None, outcome: Outcome) -> Message:
        outcome.message = self.id or new_id()
        message = Message.objects.create(
            uuid=outcome.message,
            document=document,
            kind=self.kind,
            sender=self.by,
            proposal=proposal,
            fingerprint=self.fingerprint,
            basis=head(),
            report=_report(outcome),
            adds=self.adds,
        )
        if proposal:
            proposal.message = outcome.message
            proposal.save(update_fields=["message"])
        return message

    def update_report(self, outcome: Outcome) -> None:
        """Save the outcome's report again, with what became known while it was stored."""
        Message.objects.filter(uuid=outcome.message or NIL).update(report=_report(outcome))

    def _unpublished(self) -> QuerySet[Message]:
        return Message.objects.filter(
            ~Exists(Changeset.objects.filter(proposal=OuterRef("proposal"))),
            document__name=self.document,
            sender=self.by,
            proposal__isnull=False,
        )

    def _again(self, message: Message) -> Outcome:
        proposal = message.proposal
        return Outcome(
            self.document,
            **message.report,
            proposal=proposal,
            accepted=proposal is None or proposal.changesets.exists(),
            message=message.uuid,
            repeated=True,
        )


def _report(outcome: Outcome) -> dict[str, Any]:
    return {**outcome.report(), "created": outcome.created}


def _is_undecided(proposal: Proposal) -> bool:
    return is_waiting(proposal) and not proposal.reviews.filter(state=ReviewState.DECLINED).exists()


def fingerprint(path: Path | None, *asked: Any) -> str:
    """Return a digest of a file and the arguments sent with it, to recognise a repeat.

    A pipe can be read only once, so it gets a digest that is never repeated.
    """
    digest = hashlib.sha256()
    if path and path.is_file():
        with path.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256")
    elif path:
        digest.update(new_id().bytes)
    digest.update(json.dumps(asked, sort_keys=True, default=str).encode())
    return digest.hexdigest()


def messages(lens: Lens) -> QuerySet[Message]:
    """The messages that a reader may see.

    Those are the ones in which they see a change, and the unpublished ones that they sent or whose
    document they own. Each has `number`, its changeset's or None, and `waiting`.
    """
    seen = changesets(lens).filter(proposal=OuterRef("proposal")).values("number")[:1]
    submitted = Version.objects.filter(proposal=OuterRef("proposal"), state=State.SUBMITTED)
    published = Exists(Changeset.objects.filter(proposal=OuterRef("proposal")))
    found = Message.objects.annotate(number=Subquery(seen)).select_related("sender", "proposal")
    found = found.annotate(waiting=~published & Exists(submitted))
    if lens.as_of is not None:
        return found.filter(lens.can_read("document"), number__isnull=False)
    if lens.reader.is_sysadmin:
        return found
    involved = Q(sender=lens.reader.user_id or 0) | Q(
        document__node__owner__in=lens.reader.principal_ids
    )
    return found.filter(lens.can_read("document"), Q(number__isnull=False) | involved & ~published)


def standing_of(message: Any) -> str:
    """Return `accepted`, `waiting`, `draft` or `unchanged` for a row from `messages`."""
    if message.number:
        return "accepted"
    return "waiting" if message.waiting else "draft" if message.proposal_id else "unchanged"


def statements_of(lens: Lens, message: str) -> QuerySet[Version]:
    """The versions that a message made, removals included. Any changeset is a message."""
    uuid = id_or_nil(message)
    if changeset := changesets(lens).filter(message=uuid).first():
        return lens.history().filter(opened=changeset)
    if found := messages(lens).filter(uuid=uuid).first():
        return lens.waiting().filter(proposal=found.proposal_id or 0)
    raise NotFound(_("There is no such message."))
