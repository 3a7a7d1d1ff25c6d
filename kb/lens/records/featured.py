"""The records that the sysadmins have chosen for the front page."""

from uuid import UUID

from accounts.site import chosen
from kb.lens.lens import Lens


def featured_records(lens: Lens) -> dict[int, UUID]:
    """The key and id of each one that the reader may see listed, in the chosen order."""
    if not (keys := chosen().featured):
        return {}
    ids = dict(lens.listed_nodes().filter(pk__in=keys).values_list("pk", "uuid"))
    return {key: ids[key] for key in keys if key in ids}
