from typing import Any

from kb.api.views import proofs

ROUTES: list[tuple[str, Any, str]] = [
    ("arcs/<str:id>/why/", proofs.Why, "arc-why"),
    ("arcs/<str:id>/lineage/", proofs.Lineage, "arc-lineage"),
    ("nodes/<str:ref>/dependants/", proofs.NodeDependants, "node-dependants"),
    ("messages/<str:id>/dependants/", proofs.MessageDependants, "message-dependants"),
]
