import pytest
from django import forms

from accounts.audiences import audience_for
from kb.moderation.administration.audiences import create_audience
from kb.presentation.sharing.audience_field import AudienceField
from tests.support.forms import untouched


def form_for(user, data=None, initial=""):
    form = forms.Form(data, initial={"read": initial})
    form.fields["read"] = AudienceField(user=user)
    return form


@pytest.fixture
def people(world):
    for name in ("staff", "adults", "bob"):
        world.group(name, world.ann, world.bob)
    return world


@pytest.mark.parametrize(
    ("formula", "choice"),
    [
        ("everyone", "everyone"),
        ("nobody", "nobody"),
        ("user:ann", "chosen"),
        ("group:bob OR user:bob", "chosen"),
        ("group:adults AND (group:staff OR user:ann)", "chosen"),
        ("group:adults AND group:staff AND user:ann", "formula"),
        ("user:ann OR (group:adults AND group:staff)", "formula"),
    ],
)
def test_an_untouched_field_gives_its_formula_back(people, formula, choice):
    formula = audience_for(formula).reference
    sent = untouched(str(form_for(people.ann, initial=formula)), "read")
    form = form_for(people.ann, sent, formula)
    assert sent["read"] == choice
    assert form.is_valid() and form.cleaned_data["read"] == formula
    assert not form.has_changed()


def test_another_owners_audience_is_kept_but_not_offered(people):
    theirs = create_audience(by=people.bob, name="Cousins", formula="members").reference
    assert "Cousins" not in str(form_for(people.ann))
    assert "Cousins" in str(form_for(people.bob))
    assert untouched(str(form_for(people.ann, initial=theirs)), "read")["read"] == theirs


def test_names_become_a_formula(people):
    form = form_for(
        people.ann, {"read": "chosen", "read_any": "ANN; staff,", "read_also": "adults"}
    )
    assert form.is_valid()
    assert form.cleaned_data["read"] == "group:adults AND (group:staff OR user:ann)"


@pytest.mark.parametrize(
    ("names", "message"),
    [("bob", "both a person and a group"), ("ann, <b>", "no person or group"), (",", "at least")],
)
def test_a_doubtful_name_is_refused_and_kept(people, names, message):
    form = form_for(people.ann, {"read": "chosen", "read_any": names})
    assert message in form.errors["read"][0]
    assert untouched(str(form), "read")["read_any"] == names


def test_only_members_get_suggestions(people, client):
    assert client.get("/suggest/people/?q=a").status_code == 302
    client.force_login(people.ann)
    found = client.get("/suggest/people/", {"q": "staff, A"}).json()["results"]
    assert [each["label"] for each in found] == ["adults", "ann"]
