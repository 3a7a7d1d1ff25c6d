"""Editing a form on its page and through the API."""

from kb.lens import Lens
from kb.lens.records.type_forms import all_forms
from kb.models import Proposal
from tests.support.api import Caller
from tests.support.forms import untouched
from tests.support.type_forms import give_form
from tests.support.world import add, states

FORM = "nodes/schema:Person/form/"


def labels():
    return [field.label for field in all_forms(Lens.of(None))[0].fields]


def test_fields_are_moved_removed_and_added_without_scripts_and_not_over_a_newer_form(
    world, client
):
    give_form(world, "schema:Person", "schema:award", "schema:email", "schema:url")
    client.force_login(world.root)
    page = f"/nodes/{all_forms(Lens.of(None))[0].type.id}/"
    url = f"{page}form/"
    assert url in client.get(page).text and url in client.get("/forms/").text
    opened = data = untouched(client.get(url).text, "once")
    for step in ("up-2", "remove-0", "add"):
        data = untouched(client.post(url, data | {"arrange": step}).text, "once")
    new = {"f2-predicate": "pew", "f2-predicate_for": "pew", "f2-predicate_id": "new"}
    assert client.post(url, data | new).status_code == 302
    assert labels() == ["url", "email", "pew"]
    assert "changed since you opened it" in client.post(url, opened | {"f0-label": "Prize"}).text
    assert labels() == ["url", "email", "pew"]


def test_a_put_changes_only_what_differs_and_needs_the_types_owner(world):
    root = Caller(world.root)
    root.post("kits/", 201, kit="family")
    form = root.get(FORM)
    del form["inherited"]
    assert root.send("put", FORM, form).status_code == 204
    form["fields"][0]["label"] = "Birth"
    form["fields"].insert(1, form["fields"].pop(4))
    assert Caller(world.ann).send("put", FORM, form).status_code == 201
    assert states(Proposal.objects.latest("pk")) == ["submitted"] * 2
    assert root.send("put", FORM, form).status_code == 201
    assert [f["label"] for f in root.get(FORM)["fields"][:2]] == ["Birth", "Occupation"]
    assert root.send("put", FORM, form).status_code == 409


def test_a_faulty_field_is_refused_with_its_place(world):
    root = Caller(world.root)
    for part, value in (("kind", ["x"]), ("label", 3), ("predicate", "schema:url")):
        fields = [{"predicate": "schema:url"}, {"predicate": "schema:email", part: value}]
        assert root.send("put", FORM, {"fields": fields}).json()["field"] == f"fields.1.{part}"


def test_odd_and_hidden_details_are_passed_over(world):
    give_form(world, "schema:Person", "schema:award")
    link = world.sees(None, "schema:Person")[0].arc
    for name in ("label", "kind", "link-type", "many", "choices", "position"):
        world.fact(add(str(link), f"cb:meta-form-{name}", {"date": "1816"}))
    world.fact(add(str(link), "cb:meta-form-label", "Secret", read="user:ann"))
    (field,) = all_forms(Lens.of(None))[0].fields
    assert (field.label, field.kind, field.many, field.choices) == ("award", "text", False, ())
