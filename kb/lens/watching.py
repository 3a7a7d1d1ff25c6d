"""The records that a reader watches, and what has changed on them."""

from kb.models import Watch


def is_watching(user_id: int | None, node_key: int) -> bool:
    return user_id is not None and Watch.objects.filter(user=user_id, node=node_key).exists()
