from kb.lens import Lens
from kb.models import FileDetails, PageText
from kb.query.search import find
from kb.storage.page_index import index_pages
from tests.support.pictures import pdf
from tests.support.world import remove

SMALL = (300, 80)


def found(query, user=None, **slices):
    hits = find(Lens.of(user, **slices), query, limit=10)
    return [(hit.record.label, hit.file and hit.file.page) for hit in hits]


def test_a_hit_gives_the_record_the_words_and_the_first_page(world, attach, client):
    pages = ("Minutes", "Paid to Miss Brontë\nfor candles", "Candles again")
    version = attach(pdf(*pages, size=SMALL), "Minutes.pdf")
    world.node(world.ann, "Candles")
    world.work()
    assert found("candles") == [("Candles", None), ("The mill", 2)]
    assert found("candles again") == [("The mill", 3)]
    assert found("minutes candles") == []
    (hit,) = find(Lens.of(None), "BRONT", limit=10)
    assert hit.file == (version.uuid, "Minutes.pdf", 2)
    assert hit.snippet == ("Paid to Miss ", "Brontë", " for candles")
    (answer,) = client.get("/api/v1/search/?q=bronte").json()["results"]
    assert answer["snippet"] == "Paid to Miss Brontë for candles"
    assert find(Lens.of(None), "bronte", limit=10, text=False) == []


def test_a_file_is_found_only_through_a_claim_that_the_reader_sees(world, attach):
    content, weir = pdf("Quixzorp", size=SMALL), world.node(world.ann, "The weir")
    attach(content, "secret.pdf", read="user:ann")
    world.work()
    assert (found("quixzorp"), found("quixzorp", world.ann)) == ([], [("The mill", 1)])
    before, public = world.head(), attach(content, "public.pdf", to=weir)
    (hit,) = find(Lens.of(None), "quixzorp", limit=10)
    assert (hit.record.label, hit.file.name) == ("The weir", "public.pdf")
    assert found("quixzorp", as_of=before) == []
    world.fact(remove(public), by=world.ann)
    assert found("quixzorp") == []


def test_a_script_without_spaces_must_match_in_order(attach):
    attach(pdf(size=SMALL))
    file, texts = FileDetails.objects.get(), {1: "京の東", 2: "東京の地図"}
    index_pages(PageText.objects.create(file=file, page=n, text=text) for n, text in texts.items())
    assert found("東京") == [("The mill", 2)]
