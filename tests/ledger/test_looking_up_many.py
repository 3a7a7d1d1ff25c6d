import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from accounts.identity import VISITOR, passed
from accounts.models import EVERYONE
from kb.models import Node
from kb.terms import digits_for_iri, id_for_iri

PAST_SQLITES_LIMIT = range(300_000)


@pytest.mark.parametrize("spelt", [lambda id: id, str, lambda id: id.hex])
def test_an_id_is_found_however_it_is_spelt(world, spelt):
    mill = world.node(world.ann)
    assert list(Node.objects.filter(uuid__among=[spelt(mill.uuid)])) == [mill]


def test_any_number_of_keys_can_be_asked_about(world):
    assert Node.objects.filter(pk__among=PAST_SQLITES_LIMIT).count() == Node.objects.count()
    assert passed(VISITOR, PAST_SQLITES_LIMIT) == {EVERYONE}


@settings(derandomize=True, database=None)
@given(st.sampled_from(["https://example.org/", "urn:uuid:"]), st.text() | st.uuids().map(str))
def test_the_quick_way_to_an_id_gives_the_same_one(start, rest):
    assert digits_for_iri(start + rest) == id_for_iri(start + rest).hex
