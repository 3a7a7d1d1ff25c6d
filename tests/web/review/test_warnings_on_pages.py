import re

import pytest

from kb.lens.warnings import problems, proposed
from tests.support.api import Caller
from tests.support.editing_forms import visit
from tests.support.forms import HOSTILE, assert_harmless
from tests.support.parish import BIRTHPLACE, BORN, DIED, PERSON, Parish
from tests.support.review import words
from tests.support.type_forms import form_field, give_form
from tests.support.world import add, ref, states


@pytest.fixture
def parish(world, client):
    client.force_login(world.ann)
    return Parish(world)


def accept_unflagged(client, *sent):
    ticked = [f"{proposal.uuid}:{proposal.round}" for proposal in sent]
    return words(client.post("/queue/vote/", {"proposal": ticked, "unflagged": "1"}, follow=True))


def test_the_author_is_warned_before_sending_and_can_send_all_the_same(world, parish):
    born = parish.accept(parish.person("Ruth Holroyd", died="1855"), BORN, "1816")
    form = visit(world.bob, f"/arcs/{born.arc.uuid}/edit/")
    assert "The death is before the birth" in form.send("preview", date="1861").text
    assert "Worth a second look" not in form.send("preview", date="1817").text
    assert "Sent for review" in form.send(date="1861").text


def test_a_draft_shows_each_warning_once(world, parish):
    ruth = parish.person("Ruth Holroyd")
    draft = world.propose(world.bob, add(ruth, "schema:jobTitle", "weaver"), submit=False)
    assert visit(world.bob, f"/drafts/{draft.uuid}/").text.count("No source") == 1


def test_the_reviewer_sees_both_claims_wherever_they_vote(world, parish, client):
    ruth = parish.person("Ruth Holroyd")
    parish.accept(ruth, BIRTHPLACE, {"text": HOSTILE})
    sent = world.propose(world.bob, parish.says(ruth, BIRTHPLACE, "Leeds"))
    world.ann.is_staff = True
    world.ann.save()
    for page in ("/queue/", f"/proposals/{sent.uuid}/", f"/admin/kb/proposal/{sent.uuid}/change/"):
        response = client.get(page)
        assert "Parish register" in response.text, page
        assert_harmless(response)
    assert "Contradiction" in client.get("/admin/kb/proposal/").text


def test_the_queue_filters_by_warning(world, parish, client):
    ruth = parish.person("Ruth Holroyd", "1816")
    world.propose(world.bob, parish.says(ruth, BORN, "1818"), comment="Rival")
    world.propose(world.bob, add(ruth, "schema:jobTitle", "weaver"), comment="Hearsay")
    world.propose(world.bob, parish.says(ruth, DIED, "1855"), comment="Sound")

    def listed(warning):
        text = words(client.get("/queue/", {"warning": warning}))
        return [name for name in ("Rival", "Hearsay", "Sound") if name in text]

    assert listed("any") == ["Rival", "Hearsay"]
    assert listed("conflict") == ["Rival"]
    assert listed("duplicate") == listed("nonsense") == []


def test_accepting_in_bulk_can_leave_out_a_flag_that_the_card_does_not_show(world, parish, client):
    ruth = parish.person("Ruth Holroyd", "1816")
    jobs = [parish.says(ruth, "schema:jobTitle", f"job {number}") for number in range(9)]
    long = world.propose(world.bob, *jobs, parish.says(ruth, BORN, "1818"))
    sound, rival = (world.propose(world.bob, parish.says(ruth, DIED, y)) for y in ("1855", "1860"))
    queue = words(client.get("/queue/"))
    assert "Warnings on changes not shown here: Contradiction." in queue
    assert "Accept only those without warnings" in queue
    told = accept_unflagged(client, long, sound, rival)
    assert "Accepted 1 proposal." in told and "2 proposals have warnings" in told
    assert [states(each)[0] for each in (long, sound, rival)] == [
        "submitted",
        "active",
        "submitted",
    ]


def test_a_proposal_too_large_to_check_says_so_and_is_left_out(world, parish, client, monkeypatch):
    monkeypatch.setattr(proposed, "MAX_CHANGES_CHECKED", 9)
    ruth = parish.person("Ruth Holroyd")
    jobs = [parish.says(ruth, "schema:jobTitle", f"job {number}") for number in range(10)]
    sent = world.propose(world.bob, *jobs)
    assert "Only the first 9 changes were checked" in words(client.get("/queue/"))
    accept_unflagged(client, sent)
    assert set(states(sent)) == {"submitted"}


def test_each_problem_is_listed_once_with_a_link_that_opens(world, parish, client):
    give_form(world, PERSON, form_field(BORN, "Born", kind="date", expected=True))
    ruth = parish.person("Ruth Holroyd", "1816")
    parish.accept(ruth, BORN, "1818")
    parish.person("Amos Firth", "1830", "1790")
    parish.person("Ruth Holroyd", "1816")
    edith = parish.person("Edith Firth")
    parish.accept(edith, DIED, {"text": "young"})
    world.fact(add(edith, "schema:jobTitle", "weaver"))
    parish.person("Sound Person", "1800")
    listed = Caller(world.bob).all("problems/", limit=1)
    assert [[each["code"] for each in record["problems"]] for record in listed] == [
        ["conflict"],
        ["impossible_date"],
        ["duplicate"],
        ["wrong_kind", "no_source", "missing_field"],
    ]
    page = client.get("/problems/").text
    fixes = re.findall(r'class="button small"\s+href="([^"]+)"', page)
    assert len(fixes) == 8
    assert all(client.get(link).status_code == 200 for link in fixes)
    missing = words(client.get("/problems/", {"code": "missing_field"}))
    assert "“Born” has not been filled in" in missing and "Ruth" not in missing
    assert client.get("/problems/", {"code": "nonsense"}).status_code == 400


def test_a_large_site_is_searched_a_part_at_a_time(world, parish, client, monkeypatch):
    monkeypatch.setattr(problems, "MAX_RECORDS_SEARCHED", 2)
    sound = [parish.person(name) for name in ("Ruth Holroyd", "Edith Firth")]
    parish.person("Amos Firth", "1830", "1790")
    first = client.get("/problems/")
    assert "Nothing found in these records" in words(first)
    assert first.context["next_url"].endswith(ref(sound[1]))
    assert "Amos Firth" in words(client.get(first.context["next_url"]))
