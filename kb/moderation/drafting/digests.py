"""The hash by which nodes with the same content are found."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

from kb.models import NodeKind


def digest_of(kind: int, content: Mapping[str, Any]) -> str:
    """Hash a node's kind and content. A file counts by its bytes, not by its name or upload."""
    if kind == NodeKind.DIGITISATION:
        content = {key: value for key, value in content.items() if key not in ("file", "name")}
    return hashlib.sha256(json.dumps([int(kind), content], sort_keys=True).encode()).hexdigest()
