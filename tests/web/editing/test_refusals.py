import pytest

from tests.support.editing_forms import visit
from tests.support.world import add, change


@pytest.fixture
def paths(world, mill, built):
    world.fact(change(built, value={"date": "1785"}))
    return [
        f"/nodes/{mill.uuid}/add/",
        *(f"/arcs/{built.arc.uuid}/{page}/" for page in ("edit", "remove", "comment")),
        f"/versions/{built.uuid}/restore/",
        f"/changes/{world.head()}/revert/",
    ]


def test_visitors_are_sent_to_sign_in(paths, client):
    for path in (*paths, "/nodes/new/", "/drafts/", "/editing/choices/", "/editing/date/"):
        assert client.get(path).url.startswith("/accounts/login/")
        assert client.post(path).url.startswith("/accounts/login/")


def test_a_hidden_record_has_no_forms(world, mill, paths):
    assert {visit(world.bob, path).status for path in paths} == {200}
    world.update(mill, world.ann, read="user:ann")
    absent = visit(world.bob, "/nodes/00000000-0000-4000-8000-000000000000/add/")
    for path in paths:
        page = visit(world.bob, path)
        assert (page.status, page.text) == (404, absent.text)
        for action in ("send", "glance"):
            assert page.client.post(path, {"action": action}).status_code == 404


def test_without_write_a_member_is_told_before_typing(world, mill):
    world.update(mill, world.ann, write="user:ann")
    arc = world.fact(add(mill, "rdfs:comment", "Stone built"), by=world.ann).arc.uuid
    for path in (f"/nodes/{mill.uuid}/add/", f"/arcs/{arc}/edit/", f"/arcs/{arc}/remove/"):
        assert (visit(world.bob, path).status, visit(world.ann, path).status) == (403, 200)


def test_in_place_the_reason_comes_as_a_fragment(world, mill):
    world.update(mill, world.ann, write="user:ann")
    page = visit(world.bob, f"/nodes/{mill.uuid}/add/", headers={"HX-Request": "true"})
    assert page.text == "You may not propose claims about this record. Close"


def test_a_linked_record_without_write_is_marked(world, adding):
    world.node(world.carol, "John", write="user:carol")
    page = adding(world.bob).send(predicate="founder", kind="record", object="John")
    assert page.invalid == {"object"}


def test_a_member_gains_nothing_by_sending_the_fields_of_owners_and_sysadmins(world, editing):
    form = editing(world.bob)
    assert not form.names & {"read", "write", "override"}
    sent = {**form.values, "date": "1791", "override": "on"}
    assert "Only an owner can say" in form.client.post(form.path, sent | {"read": "nobody"}).text
    assert not world.bob.proposals.exists()
    form.client.post(form.path, sent)
    version = world.bob.proposals.get().versions.get()
    assert (version.state, version.read.formula) == ("submitted", "everyone")
