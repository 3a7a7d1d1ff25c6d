import pytest

from kb.values import MAX_TEXT_LENGTH, BadValue, Literal, literal_from_json, literal_to_json
from kb.values.iris import expand, shorten

UPLOAD = "0b0e7a52-6f0c-4c55-9d1b-6a3f1f0c2d11"


@pytest.mark.parametrize(
    ("value", "datatype", "low"),
    [
        ({"text": " Haworth "}, "", None),
        ({"text": "Haworth", "lang": "en-gb"}, "", None),
        ({"text": "x", "datatype": "https://example.org/t"}, "https://example.org/t", None),
        ({"number": 3}, "xsd:integer", 3),
        ({"number": 0}, "xsd:integer", 0),
        ({"number": 3.5}, "xsd:decimal", 3.5),
        ({"number": "3.50"}, "xsd:decimal", 3.5),
        ({"number": "007"}, "xsd:integer", 7),
        ({"number": 1e22}, "xsd:double", 1e22),
        ({"number": "9007199254740993"}, "xsd:integer", 2.0**53),
        ({"number": 3, "datatype": expand("xsd:byte")}, "xsd:byte", 3),
        ({"boolean": False}, "xsd:boolean", 0),
        ({"date": "2000-01-01"}, "xsd:date", 2451545),
        ({"date": "2000-01"}, "xsd:gYearMonth", 2451545),
        ({"date": "2000"}, "xsd:gYear", 2451545),
        ({"date": "1 Jan 2000"}, "cb:date", 2451545),
        ({"date": "before 2000"}, "cb:date", None),
        ({"url": "https://example.org/é?a=1"}, "xsd:anyURI", None),
        ({"file": UPLOAD}, "cb:file", None),
    ],
)
def test_a_value_gets_a_datatype_and_comes_back_as_it_was_given(value, datatype, low):
    kind, literal = next(iter(value)), literal_from_json(value)
    assert (literal.kind, shorten(literal.datatype), literal.low) == (kind, datatype, low)
    assert repr(literal_to_json(literal)) == repr(value)


def test_text_is_folded_and_its_language_lowered():
    literal = literal_from_json({"text": "Brontë", "lang": "EN-GB"})
    assert literal == Literal("text", "Brontë", "en-gb", "", None, None, "bronte")


@pytest.mark.parametrize(
    ("value", "reason"),
    [
        ("Haworth", "must be an object"),
        ({}, "exactly one"),
        ({"text": "a", "number": 1}, "exactly one"),
        ({"text": "a", "language": "en"}, "no part called “language”"),
        ({"text": 3}, "as a string"),
        ({"text": " \n"}, "empty"),
        ({"text": "a\0"}, "NUL"),
        ({"text": "a\ud800"}, "surrogate"),
        ({"text": "a" * (MAX_TEXT_LENGTH + 1)}, "1,000,000 characters"),
        ({"text": "a", "lang": "en_GB"}, "language code"),
        ({"text": "a", "lang": "English"}, "language code"),
        ({"text": "a", "lang": "en", "datatype": "xsd:token"}, "not both"),
        ({"text": "a", "datatype": "string"}, "not a valid IRI"),
        ({"number": 1, "lang": "en"}, "Only text"),
        ({"number": True}, "must be given as"),
        ({"number": "1,234"}, "not a number"),
        ({"number": float("nan")}, "not a number"),
        ({"number": "NaN"}, "not a number"),
        ({"number": "1e999"}, "too large"),
        ({"number": 10**5000}, "too large"),
        ({"number": 3.5, "datatype": "xsd:integer"}, "does not fit"),
        ({"number": 1816, "datatype": "xsd:gYear"}, "does not fit"),
        ({"boolean": "true"}, "without quotes"),
        ({"date": "1816-02-30"}, "29 days"),
        ({"date": "c. 1816", "datatype": "xsd:date"}, "does not fit"),
        ({"url": "javascript:alert(1)"}, "must start with"),
        ({"text": "javascript:alert(1)", "datatype": "xsd:anyURI"}, "must start with"),
        ({"file": "../secret"}, "uploaded file"),
    ],
    ids=lambda item: item if isinstance(item, str) else "value",
)
def test_a_bad_value_is_refused_with_the_reason(value, reason):
    with pytest.raises(BadValue, match=reason):
        literal_from_json(value)
