"""What search results and the lists of changes say of text and pictures."""

from tests.support.api import Caller
from tests.support.editing_forms import visit
from tests.support.record_files import attach
from tests.support.world import add, change, remove

HISTORY = "## History\n\nHome of [[John Hirst|old John]] and *others*.\n\n- a wheel\n- a pond"


def found(reader, words):
    return visit(reader, f"/search/?q={words}")


def test_lists_and_snippets_show_no_markdown_but_the_api_does(world, mill):
    world.fact(add(mill, "schema:description", HISTORY), by=world.ann)
    plain = "History: Home of old John and others. a wheel; a pond"
    assert plain in found(None, "mill").text
    assert plain in visit(None, "/").text
    assert "and <mark>others</mark>. a wheel" in found(None, "others").html
    assert "Hirst|" not in found(None, "hirst").html
    (hit,) = Caller(None).get("search/", q="others")["results"]
    assert "[[John Hirst|old John]] and *others*" in hit["snippet"]


def test_a_caption_or_alt_text_finds_the_record_that_holds_the_picture(world, mill):
    version = attach(world, mill, "a.jpg")
    world.fact(add(version.arc, "schema:caption", "A wombat"), by=world.ann)
    world.fact(add(version.arc, "cb:alt-text", "A wombat asleep"), by=world.ann)
    for words in ("womb", "asleep"):
        page = found(None, words)
        assert page.text.count("About a.jpg: A wombat") == 1
        assert f'href="/nodes/{mill.uuid}/"' in page.html
        assert f'href="/files/{version.uuid}/view/"' in page.html
    (hit,) = Caller(None).get("search/", q="wombat")["results"]
    assert hit["file"] == {"version": str(version.uuid), "name": "a.jpg", "page": None}
    world.fact(remove(version), by=world.ann)
    assert "Old Mill" not in found(None, "wombat").text


def test_a_caption_is_found_only_with_its_picture_and_record(world, mill):
    hidden = {"read": "user:ann"}
    world.fact(add(attach(world, mill, "a.jpg").arc, "schema:caption", "Emu", **hidden), world.ann)
    later = attach(world, mill, "b.jpg")
    world.fact(add(later.arc, "schema:caption", "Koala"), world.ann)
    world.fact(change(later, **hidden), world.ann)
    barn = world.node(world.ann, "Barn", **hidden)
    world.fact(add(attach(world, barn, "c.jpg").arc, "schema:caption", "Dingo"), world.ann)
    for words in ("emu", "koala", "dingo"):
        assert ".jpg" in found(world.ann, words).text
        assert Caller(None).get("search/", q=words)["results"] == []


def test_changes_to_captions_and_lead_pictures_are_told_in_plain_words(world, mill):
    version = attach(world, mill, "a.jpg")
    world.fact(add(version.arc, "schema:caption", "The wheel"), by=world.ann)
    lead = {"op": "add", "subject": str(mill.uuid), "object": str(version.arc.uuid)}
    choice = world.fact({**lead, "predicate": "cb:meta-lead-picture"}, by=world.ann)
    for path in ("/", "/changes/"):
        text = visit(None, path).text
        assert "Added to a.jpg of Old Mill: caption The wheel" in text.replace(" :", ":")
        assert "Chose a.jpg as the lead picture of Old Mill" in text
    world.fact(remove(choice), by=world.ann)
    text = visit(None, "/").text
    assert "Undid a choice of lead picture for Old Mill" in text
    assert "meta-" not in text
    world.fact(change(version, read="user:ann"), by=world.ann)
    assert "a.jpg" not in visit(None, "/changes/").html
