import json

import pytest
from django.apps import apps

from kb.erasure.erasures import ErasureTarget, erase

WORD = "quixzorp"


def tables_holding(word=WORD):
    return sorted(
        model._meta.label
        for model in apps.get_models()
        if word in json.dumps(list(model._base_manager.values()), default=str).lower()
    )


@pytest.fixture
def destroy(world):
    def destroy(*, claim=None, node=None, document=None):
        target = ErasureTarget(claim and str(claim.arc.uuid), node and str(node.uuid), document)
        return erase(by=world.root, target=target, reason="A court order")

    return destroy
