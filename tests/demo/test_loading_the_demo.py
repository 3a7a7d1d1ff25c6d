import pytest

from accounts.models import User
from kb import demo
from kb.errors import Conflict, Invalid
from kb.lens import Lens
from kb.lens.review.proposals import declined, queue, rechecks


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
