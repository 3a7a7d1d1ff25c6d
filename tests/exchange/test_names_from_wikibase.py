from kb.models import Node
from tests.support.cases import CASES
from tests.support.pages import words
from tests.support.trees import bring_in


def test_an_english_reader_gets_the_name_for_all_languages_and_a_named_field(
    world, client, tmp_path
):
    bring_in(tmp_path, "ida.ttl", (CASES / "rdf/wikidata-mul.ttl").read_bytes())
    ida = Node.objects.get(iri="https://example.org/entity/Q1")
    page = client.get(f"/nodes/{ida.uuid}/", headers={"Accept-Language": "en"})
    assert "Ida Marsh" in page.text.partition("<h1")[2].partition("</h1>")[0]
    assert "Date of birth 1850" in words(page.text)
    assert "P569" not in words(page.text)
