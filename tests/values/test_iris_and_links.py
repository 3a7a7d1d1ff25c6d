import pytest

from kb.values import BadValue, is_safe_url
from kb.values.iris import check_iri, expand, readable_name, shorten


@pytest.mark.parametrize(
    ("name", "iri"),
    [
        ("schema:Person", "https://schema.org/Person"),
        ("cb:date", "urn:claimbook:date"),
        ("https://example.org/a", "https://example.org/a"),
        ("schema", "schema"),
    ],
)
def test_prefixed_names_expand_and_shorten(name, iri):
    assert (expand(name), shorten(iri)) == (iri, name)


@pytest.mark.parametrize("text", ["", "anne", "http://a/b c", "urn:\ud800", "urn:" + "é" * 999])
def test_relative_malformed_and_overlong_iris_are_refused(text):
    with pytest.raises(BadValue, match="IRI"):
        check_iri(text)


@pytest.mark.parametrize(
    ("iri", "name"),
    [
        ("https://schema.org/birthDate", "birth date"),
        ("https://schema.org/Person", "Person"),
        ("http://example.org/ns#hasURLPart", "has URL part"),
        ("http://example.org/Anne_Bront%C3%AB/", "Anne Brontë"),
        ("urn:claimbook:meta-creator", "meta-creator"),
    ],
)
def test_a_name_is_made_from_the_end_of_an_iri(iri, name):
    assert readable_name(check_iri(iri)) == name


def test_only_complete_web_and_mail_addresses_become_links():
    safe = ["https://example.org", "HTTP://example.org:80/a", "ftp://example.org", "mailto:a@b.org"]
    unsafe = ["javascript:a", " https://a.org", "ht\ntp://a.org", "data:,a", "//a.org", "http:a"]
    assert [url for url in [*safe, *unsafe, "http://[", "http://a:b"] if is_safe_url(url)] == safe
