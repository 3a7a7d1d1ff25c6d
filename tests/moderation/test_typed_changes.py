"""Typed changes and new nodes say what the API's dicts say."""

from dataclasses import fields
from uuid import uuid4

import pytest

from kb.errors import Invalid
from kb.moderation.drafting.changes import read_changes, read_nodes
from kb.moderation.drafting.typed_changes import (
    ClaimAddition,
    ClaimChange,
    ClaimRemoval,
    NodeAddition,
)

ARC, VERSION = uuid4(), uuid4()


def test_a_field_that_is_left_out_differs_from_one_that_is_cleared():
    typed = ClaimChange(arc=ARC, replaces=VERSION, source=None)
    plain = {"op": "change", "arc": str(ARC), "replaces": str(VERSION), "source": None}
    assert read_changes([typed]) == read_changes([plain])


def test_a_typed_change_is_checked_like_any_other():
    fine = ClaimRemoval(arc=ARC, replaces=VERSION)
    with pytest.raises(Invalid, match="Give an object or a value") as refused:
        read_changes([fine, ClaimAddition(subject="_:mill", predicate="rdfs:label")])
    assert (refused.value.change, refused.value.field) == (1, "value")


@pytest.mark.parametrize("kind", [ClaimAddition, ClaimChange, ClaimRemoval, NodeAddition])
def test_each_type_has_just_the_fields_that_the_api_takes(kind):
    with pytest.raises(Invalid) as refused:
        if kind is NodeAddition:
            read_nodes({"_:mill": {"colour": "red"}})
        else:
            read_changes([{"op": kind.op, "colour": "red"}])
    taken = str(refused.value).partition("Those that do: ")[2].removesuffix(".").split(", ")
    assert {field.name for field in fields(kind)} == set(taken)
