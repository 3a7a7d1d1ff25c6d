"""Starting and ending a watch. Doing either twice is harmless."""

from uuid import UUID

from django.utils.translation import gettext as _

from accounts.models import User
from kb.errors import OverLimit
from kb.ledger.moments import head
from kb.lens import Lens
from kb.lens.records.references import find_node
from kb.models import Node, Watch

MAX_WATCHES = 5_000


def watch(*, node: str | UUID, by: User) -> Node:
    found = find_node(Lens.of(by), node)
    if Watch.objects.filter(user=by).exclude(node=found).count() >= MAX_WATCHES:
        raise OverLimit(_("You can watch at most %(limit)d records.") % {"limit": MAX_WATCHES})
    now = head()
    Watch.objects.get_or_create(user=by, node=found, defaults={"since": now, "seen": now})
    return found


def unwatch(*, node: str | UUID, by: User) -> Node:
    found = find_node(Lens.of(by), node)
    Watch.objects.filter(user=by, node=found).delete()
    return found
