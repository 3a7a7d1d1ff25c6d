import pytest

from accounts.errors import BadFormula
from accounts.formulas import MAX_LENGTH, MAX_NESTING, parse


@pytest.mark.parametrize(
    ("written", "canonical"),
    [
        ("user:b or user:a", "user:a OR user:b"),
        (" ((USER: a))\n", "user:a"),
        ("user:a Or user:b aNd user:c", "user:a OR (user:b AND user:c)"),
        ("(user:b OR user:a)AND(user:c)", "user:c AND (user:a OR user:b)"),
        ("user:a OR (user:b OR user:a)", "user:a OR user:b"),
        ("user:and and group:or", "group:or AND user:and"),
        ("Everyone AND user:a", "user:a"),
        ("everyone OR user:a", "everyone"),
        ("members OR user:a", "members"),
        ("members AND group:a", "group:a"),
        ("nobody OR nobody", "nobody"),
        ("nobody AND user:a", "nobody"),
    ],
)
def test_spellings_have_one_canonical_form(written, canonical):
    assert str(parse(written)) == canonical
    assert parse(canonical) == parse(written)


@pytest.mark.parametrize(
    ("written", "message"),
    [
        (" ", "empty"),
        ("user:a AND", "character 11: it ends too early"),
        ("(user:a", "character 8: a closing bracket"),
        ("user:a)", "character 7: “)” closes no bracket"),
        ("user:a user:b", "character 8: AND or OR should come before “user:b”"),
        ("user:a OR OR user:b", "character 11: a user, a group"),
        ("()", "character 2: a user, a group"),
        ("user:a OR staff", "character 11: “staff” is not one of"),
        ("user:", "character 1"),
        ("everyone:x", "character 1"),
        ("user:a\0", "character 1"),
        ("everyone OR audience:7", "character 13: “audience:7” needs the id"),
        ("(" * (MAX_NESTING + 1) + "everyone", "character 21: brackets go more than 20 deep"),
        ("x" * (MAX_LENGTH + 1), "longer than"),
    ],
    ids=lambda value: repr(value[:24]),
)
def test_an_error_names_the_place(written, message):
    with pytest.raises(BadFormula) as refusal:
        parse(written)
    assert message in str(refusal.value)
