"""What every entry in the registry must get right. Its names are only looked up when used."""

import inspect

import pytest

from kb.exchange.registry import REGISTRY, load


@pytest.mark.parametrize("entry", REGISTRY.values(), ids=REGISTRY)
def test_an_entry_names_functions_that_take_what_they_will_be_given(entry):
    read_with = ["reading"] if entry.stores_itself else ["reading", "statements"]
    inspect.signature(load(entry.reader)).bind(*read_with)
    written_with = dict.fromkeys(["document", *entry.writer_takes])
    if entry.writer:
        inspect.signature(load(entry.writer)).bind("lens", "out", **written_with)
    if entry.recogniser:
        assert not load(entry.recogniser)(b"")


@pytest.mark.parametrize("field", ["media_types", "extensions"])
def test_no_two_formats_answer_to_the_same(field):
    claimed = [each for entry in REGISTRY.values() for each in getattr(entry, field)]
    assert len(claimed) == len(set(claimed))
