"""What people type, or scripts send, is read or gets the parser's own error."""

import json

import pytest

from accounts import formulas
from accounts.errors import BadFormula
from kb.errors import Refusal
from kb.moderation.drafting.changes import read_changes, read_nodes
from kb.query.paths import syntax
from kb.query.questions.question import read_question
from kb.values import (
    BadValue,
    describe_span,
    literal_from_json,
    literal_from_rdf,
    literal_to_json,
    parse_date,
)
from kb.values.rdf_terms import rdf_literal
from kb.values.rules import read_rule
from tests.robustness.fuzzing import damaged_json, damaged_text, fuzz

XSD = "http://www.w3.org/2001/XMLSchema#"
DATES = [
    *("1816", "1816-04-21", "21 April 1816", "April 21st, 1816", "21/04/1816", "c. 1816", "1810s"),
    *("44 BCE", "-0043-03-15", "BET 1810 AND 1820", "FROM 3 MAR 1700 TO 1702", "11 FEB 1731/32"),
    *("@#DJULIAN@ 1 JAN 1700", "@#DHEBREW@ 1 TSH 5780", "@#DFRENCH R@ 1 VEND 12", "before 1900"),
    *("19th century", "1816-04-21T10:30:00+01:00", "1914-18", "1816?"),
]
VALUES = [
    *({"text": "Haworth", "lang": "en-GB"}, {"number": 1.5}, {"number": "12.50"}),
    *({"boolean": True}, {"date": "abt 1816"}, {"url": "https://example.org:80/a?b#c"}),
    {"text": "12", "datatype": "xsd:integer"},
]
TYPED = [
    *(["12", "integer"], ["-1.5E3", "double"], ["0.25", "decimal"], ["true", "boolean"]),
    *(["1816-04-21Z", "date"], ["1816-04-21T24:00:00.0-05:00", "dateTime"], ["-0044", "gYear"]),
    *(["1816-04", "gYearMonth"], ["https://example.org/", "anyURI"]),
]
_NAMED = {"kind": "property", "subject": 0, "predicate": "rdfs:label"}
RULES = [
    {
        "name": "Children",
        "budget": 100,
        "antecedents": [
            {"kind": "node", "is": "schema:Person"},
            {"kind": "node", "differs_from": [0]},
            {"kind": "link", "subject": 0, "predicate": "schema:parent", "object": 1},
            {"kind": "arc", "subject": 2, "predicate": "cb:meta-comment"},
        ],
        "consequents": [
            {"kind": "node"},
            {"kind": "link", "subject": 4, "predicate": "schema:children", "same_target_as": 2},
        ],
    },
    {
        "antecedents": [
            {"kind": "node"},
            {**_NAMED, "tests": [{"op": "matches", "pattern": r"(\w+)$"}]},
            {**_NAMED, "tests": [{"op": "<", "value": VALUES[4]}, {"op": "=", "position": 1}]},
        ],
        "consequents": [
            {**_NAMED, "predicate": "schema:familyName", "make": {"text": "Née {1.1}"}},
            {**_NAMED, "predicate": "schema:height", "value": {"number": 3}},
        ],
    },
]
_ADD = {"op": "add", "subject": "_:x", "predicate": "rdfs:label"}
CHANGES = [
    [{**_ADD, "value": VALUES[0], "ref": "_:a", "name": "title", "read": "members"}],
    [{**_ADD, "object": "schema:Person", "valid_from": 1816, "quality": "low", "price": "1.50"}],
    [{"op": "change", "arc": "a", "replaces": "b", "value": VALUES[1], "price": 2}],
    [{"op": "remove", "arc": "a", "replaces": "b", "source": "c"}],
]
NODES = [
    {"_:x": {"owner": "user:ann", "iri": "https://example.org/x", "open_to_links": True}},
    {"_:x": {"citation": {"title": "Annals"}}, "_:y": {"inference": {"antecedents": ["_:x"]}}},
    {"_:x": {"digitisation": {"media_type": "text/plain; charset=utf-8", "text": "Deed"}}},
]


def test_dates():
    def read(text):
        span = parse_date(text)
        assert describe_span(span)
        assert None in (span.earliest, span.latest) or span.earliest <= span.latest

    fuzz(read, damaged_text, DATES, BadValue, count=100)


def test_values_in_json():
    def read(given):
        literal = literal_from_json(given)
        json.dumps(literal_to_json(literal), allow_nan=False, ensure_ascii=False).encode()

    fuzz(read, damaged_json, VALUES, BadValue, count=60)


def test_typed_values_in_rdf():
    def damage(dice, samples):
        text, datatype = dice.choice(samples)
        return damaged_text(dice, [text]), None, XSD + datatype

    def read(given):
        literal = literal_from_rdf(*given)
        rdf_literal(literal.text, literal.lang, literal.datatype)
        json.dumps(literal_to_json(literal), allow_nan=False, ensure_ascii=False).encode()

    fuzz(read, damage, TYPED, BadValue, count=60)


def test_audience_formulas():
    def read(text):
        formula = formulas.parse(text)
        assert formulas.parse(str(formula)) == formula

    samples = ["everyone", "group:adults AND (group:a OR user:ann)", "members or (audience:12)"]
    fuzz(read, damaged_text, samples, BadFormula)


def test_rules():
    fuzz(read_rule, damaged_json, RULES, BadValue, count=60)


def test_changes():
    fuzz(read_changes, damaged_json, CHANGES, Refusal)


def test_new_nodes():
    fuzz(read_nodes, damaged_json, NODES, Refusal)


def test_questions():
    between = {"predicate": "schema:birthDate", "test": "between", "value": "1810", "to": 1825}
    conditions = [between, {"test": "links_to", "record": "schema:Place"}]
    question = {"type": "schema:Person", "conditions": conditions, "columns": ["rdfs:label"]}
    samples = [question, {"type": "a", "sort": "b", "descending": True, "view": "table"}]
    fuzz(read_question, damaged_json, samples, Refusal)


def test_paths():
    samples = [
        'schema:parent+/(^a | "birth place")?/.',
        "<https://example.org/p>{2,5}/q{2,}/r{3}*",
        "(p/q)[price! <= 5, quality >= medium, valid = 1816]+",
        'p[score > 3, names ~ "x", transaction < "2020-01-01T00:00:00Z", price]',
    ]
    fuzz(syntax.parse, damaged_text, samples, syntax.BadPath, count=60)


def test_half_a_character_is_refused_whatever_the_datatype():
    with pytest.raises(BadValue, match="surrogate"):
        literal_from_rdf("\ud8001.5", None, f"{XSD}double")
