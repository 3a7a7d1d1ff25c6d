from itertools import pairwise

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from kb.values.text_changes import first_window, stretches

_TEXTS = st.text("ab \n.,<村落ก้\u0301\u093f", max_size=40)


def changed(before, after):
    return [tuple(part) for part in stretches(before, after) if part.changed]


@given(_TEXTS, _TEXTS)
@settings(phases=[Phase.generate], derandomize=True, deadline=None)
def test_the_stretches_spell_both_texts_and_are_changed_and_unchanged_in_turn(before, after):
    parts = stretches(before, after)
    assert "".join(part.before for part in parts) == before
    assert "".join(part.after for part in parts) == after
    assert not any(a.changed and b.changed for a, b in pairwise(parts))


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ("The mill, built 1816.", "The mill, built 1861.", [("1816", "1861")]),
        ("a red brick mill", "a grey stone mill", [("red brick", "grey stone")]),
        ("one two", "one and two", [("", "and ")]),
        ("这个村子建于清朝末年", "这个村子建于明朝末年", [("清", "明")]),
        ("บ้านเก่า", "บ้านเก้า", [("ก่", "ก้")]),
        ("यह किला पुराना है", "यह कुआँ पुराना है", [("किला", "कुआँ")]),
    ],
)
def test_only_the_words_that_differ_are_changed(before, after, expected):
    assert changed(before, after) == expected


def test_edits_at_both_ends_of_the_longest_text_are_found():
    middle = "".join(f"w{n % 997:03} " for n in range(199_990))
    assert changed(f"old {middle}end", f"new {middle}stop") == [("old", "new"), ("end", "stop")]


@pytest.mark.parametrize("word", ["burnt", "sold and sold", ""])
def test_a_list_compares_only_the_surroundings_of_the_first_change(word):
    prose = "The mill stood by the beck. " * 1_000
    before, after = f"{prose}It was sold. {prose}", f"{prose}It was {word}. {prose}"
    window = first_window(before, after)
    assert max(map(len, window)) < 2_100
    assert changed(*window) == changed(before, after)


def test_too_many_edits_to_trace_are_one_change():
    before, after = "村落" * 50_000, "村庄" * 50_000
    assert changed(f"a {before} z", f"a {after} z") == [(before[1:], after[1:])]
