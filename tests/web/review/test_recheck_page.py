import pytest

from tests.support.review import words
from tests.support.world import add


@pytest.fixture
def handed_on(world, visit, anne):
    """The ids of carol's rechecks, by the claim's text."""
    for text in ("Poet", "Painter"):
        world.fact(add(anne, "rdfs:comment", text))
    world.update(anne, world.ann, owner="user:carol")
    world.work()
    listed = visit(world.carol).get("/queue/rechecks/").context["rechecks"]
    return {recheck.claim.value.text: recheck.id for recheck in listed}


def decide(client, decision, *ids):
    form = {"decision": decision, "recheck": ids}
    return words(client.post("/queue/rechecks/decide/", form, follow=True))


def test_the_new_owner_removes_one_and_keeps_the_rest(world, visit, anne, handed_on):
    carol = visit(world.carol)
    assert "Rechecks 2" in decide(carol, "remove", handed_on["Painter"])
    page = decide(carol, "keep", *handed_on.values())
    assert "Kept 2 claims." in page and "1 claim no longer needed a recheck." in page
    assert world.texts(None, anne) == ["Anne Brontë", "Poet"]


def test_nobody_else_decides(world, visit, anne, handed_on):
    assert "no longer needed" in decide(visit(world.ann), "remove", handed_on["Poet"])
    assert "Rechecks 3" in words(visit(world.carol).get("/queue/rechecks/"))
