"""What a takedown would hide, and whether the person who asks may do that."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.principals import find_principal
from kb.errors import Conflict, Invalid, NotAllowed, NotFound, OverLimit, blame
from kb.lens import Lens
from kb.lens.access.sight import IS_LATEST
from kb.lens.history.changesets import changesets
from kb.lens.records.references import find_arc, find_node, id_or_nil
from kb.models import (
    ACTIVE,
    PUBLISHED,
    Changeset,
    ChangesetKind,
    Document,
    Node,
    NodeKind,
    State,
    Version,
)
from kb.models.exchange import Message
from kb.models.takedowns import Takedown, TakedownKind, TakenWords
from kb.moderation.ownership import Ownership
from kb.moderation.review.terms_in_use import GUARDED_PREDICATES, relied_on
from kb.moderation.takedown.account_words import words_of

MAX_RECORDS = 200
_MAX_DIGITS = 18
_KEPT_BY_THE_SITE = (NodeKind.USER, NodeKind.GROUP, NodeKind.AUDIENCE)


@dataclass
class TakedownScope:
    """What goes: the keys of the claims' latest versions, and the records.

    The claims of a record are not listed, since hiding it hides them.
    """

    heads: list[int] = field(default_factory=list)
    records: list[Node] = field(default_factory=list)
    account: User | None = None
    as_reviewer: bool = False
    words: list[TakenWords] = field(default_factory=list)

    @property
    def size(self) -> int:
        return len(self.heads) + len(self.records)

    @property
    def waiting(self) -> QuerySet[Version]:
        """The account's submitted versions, including those that the asker cannot see."""
        if self.account is None:
            return Version.objects.none()
        return Version.objects.filter(proposal__author=self.account, state=State.SUBMITTED)


def scope_of(lens: Lens, kind: str, references: Sequence[str]) -> TakedownScope:
    """What the reader would take down, or a refusal. Only records can be named several at once."""
    if kind not in _FINDERS or not references or (references[1:] and kind != TakedownKind.NODE):
        raise Invalid(_("Name one claim, document, change or account, or some records."))
    if len(references) > MAX_RECORDS:
        raise OverLimit(_("Select at most %(limit)d at a time.") % {"limit": MAX_RECORDS})
    with blame(kind):
        scope = _FINDERS[kind](lens, references)
    if not (scope.size or scope.account):
        raise Conflict(_("There is nothing here to take down."))
    return scope


def _claim(lens: Lens, references: Sequence[str]) -> TakedownScope:
    head = find_arc(lens, references[0])
    if head.opened_id is None:
        raise Conflict(_("This claim is not published. Decline or withdraw its proposal."))
    return _claims(lens, lens.history().filter(arc=head.arc_id))


def _changeset(lens: Lens, references: Sequence[str]) -> TakedownScope:
    number = references[0]
    is_number = number.isdecimal() and len(number) <= _MAX_DIGITS
    log = changesets(lens).exclude(kind=ChangesetKind.SETUP)
    if not (is_number and log.filter(number=int(number)).exists()):
        raise NotFound(_("There is no such changeset."))
    return _claims(lens, lens.history().filter(opened=int(number)))


def _claims(lens: Lens, versions: QuerySet[Version]) -> TakedownScope:
    heads = _heads(versions)
    ends = set(Version.objects.filter(pk__among=heads).values_list("subject", "object"))
    ownership = Ownership()
    ownership.load(key for pair in ends for key in pair)
    owners = [ownership.owners(*pair) for pair in ends]
    as_reviewer = _needs_to_review(lens, owners)
    naming = Version.objects.filter(pk__among=heads, predicate__in=GUARDED_PREDICATES)
    _check_not_relied_on(lens, naming.values_list("subject", flat=True))
    return TakedownScope(heads, as_reviewer=as_reviewer)


def _check_not_relied_on(lens: Lens, nodes: Iterable[int]) -> None:
    if not lens.policy.is_reviewer and relied_on(nodes):
        raise NotAllowed(_("Other people's claims use this record. Report it to the reviewers."))


def _records(lens: Lens, references: Sequence[str]) -> TakedownScope:
    records = list({find_node(lens, reference): None for reference in references})
    as_reviewer = _needs_to_review(lens, [{node.owner_id or 0} for node in records])
    built_in = Changeset.objects.filter(
        kind=ChangesetKind.SETUP, number__among={node.created_id for node in records}
    )
    if built_in.exists() or any(node.kind in _KEPT_BY_THE_SITE for node in records):
        raise Invalid(_("Accounts, groups, audiences and built-in records cannot be taken down."))
    _check_not_relied_on(lens, (node.pk for node in records))
    scope = TakedownScope(records=records, as_reviewer=as_reviewer)
    if documents := [node for node in records if node.kind == NodeKind.DOCUMENT]:
        _add_contents(lens, scope, documents)
    return scope


def _document(lens: Lens, references: Sequence[str]) -> TakedownScope:
    name = references[0]
    readable = Document.objects.filter(lens.can_read("node"), node__created__isnull=False)
    if not (name.isprintable() and (document := readable.filter(name=name).first())):
        raise NotFound(_("There is no document called “%(name)s”.") % {"name": name})
    return _records(lens, [str(document.node.uuid)])


def _add_contents(lens: Lens, scope: TakedownScope, documents: list[Node]) -> None:
    """Add the documents' claims, and the records that they made and nothing else speaks of."""
    scope.heads = _heads(lens.history().filter(arc__document__in=documents))
    writes = Message.objects.filter(document__node__in=documents).values("proposal")
    made = _made_in(lens, Changeset.objects.filter(proposal__in=writes))
    others = Version.objects.filter(ACTIVE).exclude(arc__document__in=documents)
    for end in ("subject", "object", "source"):
        made = made.exclude(Exists(others.filter(**{end: OuterRef("pk")})))
    if not scope.as_reviewer:
        made = made.filter(owner__in=lens.reader.principal_ids)
    scope.records += _unless_relied_on(made.exclude(pk__in=[node.pk for node in scope.records]))


def _account(lens: Lens, references: Sequence[str]) -> TakedownScope:
    if not lens.policy.is_reviewer:
        raise NotAllowed(_("Only a reviewer can take down all that an account wrote."))
    named = references[0].removeprefix("user:")
    account = User.objects.filter(uuid=id_or_nil(named)).first()
    account = account or find_principal(f"user:{named}").user
    assert account is not None
    written = lens.history().filter(proposal__author=account)
    for step in ("proposal", "undoing"):
        own = Takedown.objects.filter(**{f"{step}__isnull": False})
        written = written.exclude(proposal__in=own.values(step))
    log = Changeset.objects.filter(author=account).exclude(kind=ChangesetKind.SETUP)
    records = _unless_relied_on(_made_in(lens, log))
    return TakedownScope(_heads(written), records, account, True, words_of(lens, account))


def _heads(versions: QuerySet[Version]) -> list[int]:
    arcs = set(versions.values_list("arc", flat=True))
    latest = Version.objects.filter(PUBLISHED, IS_LATEST, arc__among=arcs)
    return list(latest.order_by("pk").values_list("pk", flat=True))


def _made_in(lens: Lens, log: QuerySet[Changeset]) -> QuerySet[Node]:
    """The records that these changesets made. An implied term goes by itself, with its uses."""
    made = lens.readable_nodes().filter(created__in=log, implied=False)
    return made.filter(~Q(kind__in=_KEPT_BY_THE_SITE)).order_by("pk")


def _unless_relied_on(records: QuerySet[Node]) -> list[Node]:
    found = list(records)
    needed = relied_on(node.pk for node in found)
    return [node for node in found if node.pk not in needed]


def _needs_to_review(lens: Lens, owners: list[set[int]]) -> bool:
    """Whether the reader acts as a reviewer on things with these owners. Refuse one who may not.

    A reviewer acts as an owner only on what is theirs in person.
    """
    if not lens.policy.may_take_down(owners):
        raise NotAllowed(_("Only an owner or a reviewer can take this down. You can report it."))
    if not lens.policy.is_reviewer:
        return False
    person = User.objects.get(pk=lens.reader.user_id or 0).principal.pk
    return not all(person in each for each in owners)


_FINDERS = {
    TakedownKind.ARC.value: _claim,
    TakedownKind.NODE.value: _records,
    TakedownKind.DOCUMENT.value: _document,
    TakedownKind.CHANGESET.value: _changeset,
    TakedownKind.USER.value: _account,
}
