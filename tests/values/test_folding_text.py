import unicodedata

import pytest

from kb.values import fold


@pytest.mark.parametrize(
    ("text", "folded"),
    [
        ("  Charlotte\tBRONTË\u00a0\n", "charlotte bronte"),
        ("Søren Łódź Straße Ærø Œuvre Þór", "soren lodz strasse aero oeuvre thor"),
        ("İSTANBUL Diyarbakır Nguyễn Đức", "istanbul diyarbakir nguyen duc"),
        ("ΟΔΥΣΣΕΎΣ Οδυσσεύς", "οδυσσευσ οδυσσευσ"),
        ("Пётр Толстой", "петр толстой"),
        ("O’Brien ﬁne Ｔｏｋｙｏ co\u00adop", "o'brien fine tokyo coop"),
        ("שָׁלוֹם مُحَمَّد", "שלום محمد"),
        ("ｶﾞｲﾄﾞ", "ガイド"),
    ],
)
def test_case_accents_and_spacing_are_folded_in_either_normal_form(text, folded):
    assert fold(text) == fold(unicodedata.normalize("NFD", text)) == fold(folded) == folded


@pytest.mark.parametrize("text", ["東京", "한국어", "がぎぱピ", "हिन्दी", "தமிழ்", "বাংলা", "ไม้", "🙂"])
def test_marks_that_spell_words_are_kept(text):
    assert fold(text) == text
