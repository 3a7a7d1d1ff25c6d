from html.parser import HTMLParser
from urllib.parse import quote
from xml.etree import ElementTree

from kb.exchange.documents.imports import import_file
from kb.exchange.uploads import store_upload
from kb.moderation.administration.nodes import create_node
from kb.terms import id_for_iri
from tests.support.pages import page_of
from tests.support.world import add, change

ODD = "\"'><marquee onstart=alert(1)>{x} %s &amp; שלום 📚"


class Parsed(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.text = ""
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        assert tag != "marquee"
        for name, value in attrs:
            assert not name.startswith("on")
            assert not (name in ("href", "src") and value.lower().startswith("javascript:"))

    def handle_data(self, data):
        self.text += data


def test_markup_in_every_field_is_shown_as_typed(world, read):
    record, other, predicate = (world.node(world.ann, ODD) for _ in range(3))
    source = create_node(by=world.ann, fields={"citation": {"title": ODD, ODD: "javascript:x()"}})
    upload = store_upload(by=world.ann, name=ODD, chunks=[b"\x89PNG\r\n\x1a\n"])
    more = {"source": str(source.uuid), "valid_from": "1820"}
    first = world.fact(add(record, predicate, ODD, name=ODD, **more), by=world.ann)
    world.propose(
        world.ann,
        change(first, value={"text": f"{ODD}\x0b", "lang": "he"}),
        add(record, predicate, other, **more),
        add(record, "rdf:type", other),
        add(record, "schema:image", {"file": str(upload.uuid)}),
        add(record, "schema:url", {"text": "javascript:alert(1)"}),
        add(first.arc, "cb:meta-comment", ODD),
        comment=ODD,
    )
    world.propose(world.ann, add(record, predicate, ODD), submit=False)
    tabs = ("", "history/", "timeline/", "graph/", "compare/?before=1", "claims/?part=subject")
    paths = [
        "/",
        "/browse/",
        f"/browse/?type={other.uuid}",
        "/changes/",
        f"/search/?q={quote(ODD)}",
    ]
    paths += (page_of(record, tab) for tab in tabs)
    paths += (page_of(node) for node in (source, other, predicate))
    paths += (f"/changes/{world.head()}/", f"/arcs/{first.arc.uuid}/")
    for path in paths:
        assert ODD in Parsed(read(path, world.ann)).text, path

    entry = ElementTree.fromstring(read("/changes/feed/")).find("{*}entry")
    assert ODD in Parsed(entry.findtext("{*}summary")).text
    assert ODD in entry.findtext("{*}title")
    assert entry.find("{*}title").get("type") in (None, "text")


def test_an_imported_script_address_is_never_a_link(world, read, tmp_path):
    file = tmp_path / "odd.nt"
    address = '"javascript:alert(2)"^^<http://www.w3.org/2001/XMLSchema#anyURI>'
    file.write_text(f"<javascript:alert(1)> <https://schema.org/url> {address} .\n")
    import_file(path=file, by=None)
    for path in (f"/nodes/{id_for_iri('javascript:alert(1)')}/", "/changes/"):
        assert "javascript:alert(2)" in Parsed(read(path)).text
    summary = ElementTree.fromstring(read("/changes/feed/")).findtext("{*}entry/{*}summary")
    assert "javascript:alert(2)" in Parsed(summary).text
