import pytest

from accounts.models import User
from kb import demo
from kb.demo.art.views import HEATHER, view
from kb.errors import Conflict, Invalid
from kb.lens import Lens
from kb.lens.review.proposals import declined, queue, rechecks
from kb.models import FileDetails, FileKind
from tests.support.api import Caller


def test_the_demo_gives_each_role_something_to_do_and_loads_once(world):
    passwords = demo.load()
    world.work()
    assert all(getattr(world, name).check_password(word) for name, word in passwords.items())
    assert world.admin.is_superuser
    owner = Lens.of(world.owner)
    assert (queue(owner).count(), declined(owner).count()) == (4, 1)
    assert rechecks(owner).exists()
    private = set(world.texts(world.owner)) - set(world.texts(world.member))
    assert any("Thorp Green" in text for text in private)
    assert world.texts(None, predicate="schema:birthDate").count("1816-04-21") == 3

    before = world.head()
    assert demo.load() == {}
    assert world.head() == before
    assert "changepassword" in demo.sign_in_lines({})[-1]


def test_a_site_in_use_is_left_alone(world):
    world.node(world.ann, "Real")
    with pytest.raises(Conflict, match="data of its own"):
        demo.load()
    assert not User.objects.filter(username="admin").exists()


def test_a_failure_part_way_leaves_the_site_empty(world, monkeypatch):
    monkeypatch.setattr("kb.demo.vocabulary._TYPES", {"not a term": ("a", "b", "c")})
    before = world.head()
    with pytest.raises(Invalid):
        demo.load()
    assert not User.objects.exists() and world.head() == before


def test_the_demo_shows_on_the_home_page_for_every_role(world, client):
    for name in demo.load():
        client.force_login(getattr(world, name))
        assert "Person" in client.get("/").text


def test_a_visitor_finds_the_society_its_pictures_and_its_places(world, client):
    demo.load()
    world.work()
    front = client.get("/").text
    assert "Brontë Demo Society" in front and "lit sash windows" in front

    visitor = Caller()
    charlotte = visitor.all("search/", q="Charlotte Brontë")[0]["id"]
    entry = client.get(f"/nodes/{charlotte}/").text
    assert "School and Brussels" in entry and "Drawn by a program" in entry
    assert "Charlotte, Emily and Anne, imagined" in entry
    assert "[[" not in entry + front + client.get("/pages/tour/").text

    [hit] = visitor.all("search/", q="Gondal")
    assert (hit["label"], hit["file"]["page"]) == ("Haworth Parsonage", 2)
    assert len(client.get("/api/v1/positions/?own=true").json()["features"]) == 12

    files = FileDetails.objects.all()
    assert {each.kind for each in files} == {FileKind.PICTURE, FileKind.PDF, FileKind.AUDIO}
    [from_a_phone] = files.filter(holds_position=True)
    assert from_a_phone.width > from_a_phone.height


def test_a_picture_is_the_same_each_time():
    assert view("moor", HEATHER, 80).tobytes() == view("moor", HEATHER, 80).tobytes()
