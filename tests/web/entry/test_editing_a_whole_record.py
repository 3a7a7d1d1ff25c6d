import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.models import Proposal, Version
from tests.support.editing_forms import visit
from tests.support.entry_forms import fill, held, input_called
from tests.support.world import add, change, remove, versions

BORN, WORK = "schema:birthDate", "schema:jobTitle"


@pytest.fixture
def say(world, emily):
    def say(predicate, target, *, cite=None, **more):
        if cite:
            more["source"] = str(world.node(world.ann, citation={"title": cite}).uuid)
        return world.fact(add(emily, predicate, target, **more), by=world.ann)

    return say


def proposed():
    return versions(Proposal.objects.latest("pk"))


def test_the_records_page_links_to_the_form(world, emily):
    assert f"/nodes/{emily.uuid}/edit/" in visit(world.bob, f"/nodes/{emily.uuid}/").html


def test_an_untouched_form_proposes_nothing(world, editing, say):
    say(WORK, {"text": "  two\nlines "})
    say(BORN, {"text": "in the\nspring"})
    say("schema:gender", "not on the list")
    say("schema:isFamilyFriendly", {"boolean": False})
    say("schema:birthPlace", world.node(world.ann, "Thornton"))
    assert "This changes nothing" in editing(world.ann).send(source="Register").text


def test_a_changed_value_keeps_its_claim_audience_language_and_source(world, editing, say):
    say(BORN, {"date": "1818"})
    work = say(WORK, {"text": "bardd", "lang": "cy"}, cite="Census", read="members", quality="low")
    page = editing(world.ann)
    assert (held(page, "Name"), held(page, "Born")) == ("Emily Bell", "1818")
    fill(page, {"Work": "awdur"})
    [new] = proposed()
    assert (new.replaces, new.text, new.state) == (work, "awdur", "active")
    for part in ("arc_id", "read_id", "lang", "source_id", "quality"):
        assert getattr(new, part) == getattr(work, part)


def test_a_change_an_addition_and_a_removal_wait_as_one_proposal(world, emily, editing, say):
    say(BORN, {"date": "1818"}, cite="Census")
    say(WORK, "poet")
    answers = {"Born": "1819", "Work": "", "Born in": "Thornton"}
    assert "It waits for ann" in fill(editing(world.bob), answers, source="Register").text
    assert "not published yet" in editing(world.bob).text
    world.vote(world.ann, Proposal.objects.latest("pk"))
    _name, _type, born, place = world.sees(None, emily)
    assert (born.value.text, born.source.label) == ("1819", "Register")
    assert Version.objects.get(text="Thornton").subject.owner == world.ann.principal
    assert place.source == born.source


def test_an_unchanged_value_can_be_given_a_source(world, editing, say):
    born = say(BORN, {"date": "1818"})
    fill(editing(world.ann), {"Source for “Born”": "Register"})
    [new] = proposed()
    assert (new.replaces, new.text, new.source.content) == (born, "1818", {"title": "Register"})


@pytest.mark.parametrize("source, cited", [("", ["Census", "Letter"]), ("Bible", ["Bible"])])
def test_a_value_with_several_sources_is_one_row(world, emily, editing, say, source, cited):
    for title in ("Census", "Letter"):
        say(BORN, {"date": "1818"}, cite=title)
    fill(editing(world.ann), {"Born": "1819"}, source=source)
    now = [(c.value.text, c.source.label) for c in world.sees(None, emily, BORN)]
    assert now == [("1819", title) for title in cited]


def test_what_a_member_may_not_see_or_write_is_left_alone(world, editing, say):
    say(WORK, "spy", read="user:ann")
    say(WORK, "poet")
    say(BORN, {"date": "1818"}, write="user:ann")
    page = editing(world.bob)
    assert "spy" not in page.html and "1818 You may not change this" in page.text
    fill(page, {"Work": ""})
    assert [version.replaces.text for version in proposed()] == ["poet"]


def test_an_inferred_value_is_shown_but_not_edited(world, editing, say):
    world.fact(add("schema:roleName", "rdfs:subPropertyOf", WORK))
    say("schema:roleName", "poet")
    world.work()
    page = editing(world.ann)
    assert "poet Inferred" in page.text and "poet" not in page.values.values()


def test_a_claim_that_changed_meanwhile_is_not_overwritten(world, emily, editing, say):
    born, work = say(BORN, {"date": "1818"}), say(WORK, "poet")
    page = editing(world.ann)
    world.fact(change(born, value={"date": "1817"}))
    world.fact(change(work, value={"text": "novelist"}))
    page = fill(page, {"Born": "1819", "Height": "1.7"})
    assert "It now says “1817”" in page.text and page.invalid == {input_called(page, "Born")}
    assert world.texts(None, emily)[2:] == ["1817", "novelist"]
    page.send()
    assert world.texts(None, emily)[2:] == ["novelist", "1819", "1.7"]


def test_a_claim_that_was_removed_meanwhile_returns_only_with_its_audience(world, editing, say):
    work = say(WORK, "poet", read="members")
    page = editing(world.ann)
    world.fact(remove(work))
    page = fill(page, {"Work": "novelist"})
    assert "Someone removed this" in page.text
    page.send()
    [new] = proposed()
    assert (new.arc, new.text, new.read.formula) == (work.arc, "novelist", "members")


def test_a_claim_that_was_hidden_meanwhile_is_neither_told_nor_said_again(world, editing, say):
    work = say(WORK, "poet")
    page = editing(world.bob)
    world.fact(change(work, value={"text": "spy"}, read="user:ann"), by=world.ann)
    refused = fill(page, {"Work": "poetess"}).send()
    assert "no longer there" in refused.text and "spy" not in refused.html
    fill(page, {"Born": "1818"})
    assert [version.text for version in proposed()] == ["1818"]


def test_a_refusal_is_shown_at_its_field(world, editing, say):
    say(BORN, {"date": "1818"})
    fill(editing(world.ann), {"Born": "1819"}, "draft")
    page = fill(editing(world.ann), {"Name": "E. Bell", "Born": "1820"}, "draft")
    assert page.invalid == {input_called(page, "Born")}


def test_the_name_can_be_changed_but_not_emptied(world, emily, editing):
    assert editing(world.ann).send(name="").invalid == {"name"}
    editing(world.ann).send(name="Ellis Bell")
    assert world.texts(None, emily, "rdfs:label") == ["Ellis Bell"]


def test_a_record_without_a_form_is_asked_the_fields_that_it_has(world):
    mill = world.node(world.ann, "Old Mill")
    world.fact(add(mill, "schema:foundingDate", {"date": "1790"}), by=world.ann)
    fill(visit(world.ann, f"/nodes/{mill.uuid}/edit/"), {"Founding date": "1791"})
    assert world.texts(None, mill) == ["Old Mill", "1791"]


def test_the_number_of_queries_does_not_follow_the_values(world, emily, editing):
    def queries(size):
        jobs = (add(emily, WORK, f"job {size} {number}") for number in range(size))
        world.propose(world.ann, *jobs)
        page = editing(world.ann)
        with CaptureQueriesContext(connection) as made:
            page.client.get(page.path)
        return len(made)

    assert queries(2) == queries(30)


@pytest.mark.parametrize("action", ["glance", "preview"])
def test_a_warning_is_shown_before_sending_and_does_not_block(world, emily, editing, say, action):
    say("schema:deathDate", {"date": "1848"})
    page, answers = editing(world.ann), {"Born": "1918"}
    assert "Worth a second look" in fill(page, answers, action, source="Register").text
    sound = fill(page, {"Born": "1818"}, action, source="Register").text
    assert "Who must approve" in sound and "Worth a second look" not in sound
    assert not world.texts(None, emily, BORN)
    assert "Published." in fill(page, answers).text
