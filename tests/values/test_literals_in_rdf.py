import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kb.values import BadValue, literal_from_rdf, literal_to_json
from kb.values.iris import expand
from kb.values.literals import DATATYPES
from kb.values.rdf_terms import rdf_literal


@pytest.mark.parametrize(
    ("text", "datatype", "kind", "low", "high"),
    [
        ("+03.50", "xsd:decimal", "number", 3.5, 3.5),
        ("-INF", "xsd:double", "number", None, None),
        ("1", "xsd:boolean", "boolean", 1, 1),
        ("2000", "xsd:gYear", "date", 2451545, 2451545 + 365),
        ("-4713-11-24", "xsd:date", "date", 0, 0),
        ("2000-01-01T23:00:00.5-05:00", "xsd:dateTime", "date", 2451545, 2451545),
        ("after 1999", "cb:date", "date", 2451545, None),
        ("javascript:x", "xsd:anyURI", "url", None, None),
        ("three", "xsd:integer", "text", None, None),
        ("300", "xsd:byte", "text", None, None),
        ("1816-02-30", "xsd:date", "text", None, None),
        ("0b0e7a52-6f0c-4c55-9d1b-6a3f1f0c2d11", "cb:file", "text", None, None),
    ],
)
def test_the_datatype_gives_the_kind_and_the_comparable_value(text, datatype, kind, low, high):
    literal = literal_from_rdf(text, "", expand(datatype))
    assert (literal.kind, literal.low, literal.high) == (kind, low, high)


def written(literal):
    term = rdf_literal(literal.text, literal.lang, literal.datatype)
    return term.value, term.language or "", term.datatype.value


@pytest.mark.parametrize(("lang", "datatype"), [("", "xsd:string"), ("en", "rdf:langString")])
def test_plain_text_is_stored_without_a_datatype(lang, datatype):
    literal = literal_from_rdf("Anne", lang, expand(datatype))
    assert literal.datatype == ""
    assert written(literal) == ("Anne", lang, expand(datatype))


@settings(derandomize=True, deadline=None, max_examples=300, database=None)
@given(st.text("0123456789-+.eE:TZ é", max_size=12), st.sampled_from(sorted(DATATYPES)))
def test_any_text_of_any_datatype_is_kept_exactly(text, datatype):
    literal = literal_from_rdf(text, "", datatype)
    assert written(literal) == (text, "", datatype)
    assert literal.kind in literal_to_json(literal)


def test_nul_is_refused():
    with pytest.raises(BadValue, match="NUL"):
        literal_from_rdf("a\0", "", "")
