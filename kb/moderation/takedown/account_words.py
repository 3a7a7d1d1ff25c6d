"""What an account wrote outside the graph: names, published scenarios and shared queries.

Each is made private or replaced where it is stored, so no reading code needs to know of takedowns.
`TakenWords` keeps what is needed to put it back.
"""

from contextlib import suppress

from django.db.models import Q

from accounts.audiences import audience_for, redefine
from accounts.display_names import set_display_name
from accounts.errors import AccountError
from accounts.identity import passed
from accounts.models import SYSADMINS_PRINCIPAL, Audience, Principal, SiteSettings, User
from accounts.renaming import give_name_back, take_name_away
from kb.lens import Lens
from kb.models import ChangesetKind, Node
from kb.models.asking import SavedQuery
from kb.models.beliefs import BeliefSet
from kb.models.takedowns import Takedown, TakenWords

_AUDIENCE_NAME = "Name taken down"


def words_of(lens: Lens, account: User) -> list[TakenWords]:
    """Unsaved rows for those of the account's words that are not down already."""
    held = TakenWords.objects.filter(takedown__account=account)
    made = Node.objects.filter(created__author=account)
    site = SiteSettings.load()
    # A sysadmin chose these, so their names are the site's.
    chosen = {SYSADMINS_PRINCIPAL, site.reviewers_id, site.default_owner_id or 0}
    founded = made.filter(created__kind=ChangesetKind.GROUP).values("uuid")
    groups = Principal.objects.filter(group__uuid__in=founded).exclude(
        Q(pk__in=chosen) | Q(pk__in=held.exclude(group=None).values("group"))
    )
    defined = made.filter(created__kind=ChangesetKind.AUDIENCE).values("uuid")
    audiences = Audience.objects.filter(uuid__in=defined).exclude(
        pk__in=held.exclude(audience=None).values("audience")
    )
    person = Principal.objects.filter(user=account).exclude(display_name="")
    scenarios = BeliefSet.objects.filter(user=account, published=True)
    return [
        *(TakenWords(person=each, display_name=each.display_name) for each in person),
        *(
            TakenWords(group=each, name=each.name, display_name=each.display_name)
            for each in groups.order_by("pk")
        ),
        *(TakenWords(audience=each, name=each.name) for each in audiences.order_by("pk")),
        *(TakenWords(scenario=each) for each in scenarios.order_by("pk")),
        *(TakenWords(query=each, read=each.read) for each in _shared_queries(lens, account)),
    ]


def _shared_queries(lens: Lens, account: User) -> list[SavedQuery]:
    """Those that the reviewer can read. One kept for the author alone is not shared."""
    saved = SavedQuery.objects.filter(author=account).select_related("read").order_by("pk")
    alone = Q(read__owner=None, read__formula__in=("nobody", str(account.principal)))
    shared = list(saved.exclude(alone))
    if lens.reader.is_sysadmin:
        return shared
    admitting = passed(lens.reader, (each.read_id for each in shared))
    return [each for each in shared if each.read_id in admitting]


def hide_words(takedown: Takedown, words: list[TakenWords]) -> None:
    for item in words:
        item.takedown = takedown
        if principal := item.person or item.group:
            set_display_name(principal, "")
        if item.group:
            take_name_away(item.group)
        if item.audience:
            redefine(audience=item.audience, name=_AUDIENCE_NAME)
    TakenWords.objects.bulk_create(words)
    BeliefSet.objects.filter(pk__in=takedown.words.values("scenario")).update(published=False)
    if any(item.query for item in words):
        queries = SavedQuery.objects.filter(pk__in=takedown.words.values("query"))
        queries.update(read=audience_for("nobody"))


def restore_words(takedown: Takedown) -> None:
    """Put the words back, or hand them to another takedown of the account that still stands."""
    if takedown.account_id is None:
        return
    if other := Takedown.objects.filter(account=takedown.account_id, undone=None).first():
        takedown.words.update(takedown=other)
        return
    BeliefSet.objects.filter(pk__in=takedown.words.values("scenario")).update(published=True)
    for item in takedown.words.filter(scenario=None).order_by("-pk"):
        if item.query_id:
            SavedQuery.objects.filter(pk=item.query_id).update(read=item.read_id)
        if item.audience:
            redefine(audience=item.audience, name=item.name)
        if item.group:
            give_name_back(item.group, item.name)
        if (principal := item.person or item.group) and not principal.display_name:
            with suppress(AccountError):  # Someone else has taken the name meanwhile.
                set_display_name(principal, item.display_name)
    takedown.words.all().delete()
