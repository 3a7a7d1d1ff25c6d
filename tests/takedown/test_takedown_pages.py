import pytest
from django.core.cache import cache
from django.test import Client

from kb.lens import Lens
from kb.models.takedowns import AbuseReport, Takedown
from kb.moderation.takedown.reports import MAX_REPORTS_AN_HOUR
from tests.support.api import Caller
from tests.support.editing_forms import visit
from tests.support.pages import link_called, page_of, words
from tests.support.world import add, ref


@pytest.fixture
def said(world):
    cache.clear()
    return world.fact(add(world.node(world.ann, "Emily"), "rdfs:comment", "Ring 555"), by=world.ann)


def signed_in(user):
    client = Client()
    client.force_login(user)
    return client


def in_the_public_past(said):
    return Lens.of(None).history().filter(pk=said.pk).exists()


@pytest.mark.parametrize("why", ["private", "wrong", ""])
def test_the_remove_form_takes_down_what_is_private(world, said, why):
    visit(world.ann, f"/arcs/{said.arc.uuid}/remove/").send(why=why)
    assert not world.texts(world.ann, said.subject, "rdfs:comment")
    assert in_the_public_past(said) == (why != "private")


def test_the_remove_form_warns_against_repeating_what_is_private(world, said):
    assert "do not repeat it" in visit(world.ann, f"/arcs/{said.arc.uuid}/remove/").text


def test_someone_who_may_not_take_it_down_is_told_so(world, said):
    page = visit(world.bob, f"/arcs/{said.arc.uuid}/remove/").send(why="private")
    assert "You can report it" in page.text and not world.bob.proposals.exists()


def test_each_page_leads_to_a_preview_that_stores_nothing(world, said):
    paths = (f"/arcs/{said.arc.uuid}/", page_of(said.subject), f"/changes/{said.opened_id}/")
    for path in paths:
        preview = visit(world.ann, link_called(visit(world.ann, path).html, "Take down"))
        assert preview.status == 200 and "Emily" in preview.text
    assert not Takedown.objects.exists()


def test_the_pages_of_history_show_a_takedown_to_those_who_still_see_it(world, said):
    made = Caller(world.root).post("takedowns/", 201, arc=ref(said.arc), reason="<b>No</b>")
    proposal = Takedown.objects.get().proposal
    paths = ["/", "/inbox/", "/takedowns/", f"/arcs/{said.arc.uuid}/", f"/changes/{world.head()}/"]
    for path in [*paths, f"/takedowns/{made['id']}/"]:
        for user in (world.ann, world.root):
            page = visit(user, path)
            assert page.status == 200 and "<b>" not in page.html
    assert visit(world.root, f"/proposals/{proposal.uuid}/").status == 200
    assert visit(world.bob, f"/takedowns/{made['id']}/").status == 404


def test_the_api_previews_refuses_and_undoes(world, said):
    ann, node = Caller(world.ann), ref(said.subject)
    assert ann.post("takedowns/", node=node, dry_run=True) == {"arcs": 0, "nodes": 1}
    ann.post("takedowns/", 400, reason="Which?")
    ann.post("takedowns/", 400, node=node, arc=ref(said.arc))
    ann.post("takedowns/", 404, changeset=10**30)
    assert in_the_public_past(said)
    made = ann.post("takedowns/", 201, node=node, reason="Private")
    assert not in_the_public_past(said) and ann.all("takedowns/") == [made]
    assert ann.post(f"takedowns/{made['id']}/undo/")["undone"] and in_the_public_past(said)


def test_a_visitor_reports_and_a_reviewer_takes_down_or_dismisses(world, said, client):
    for query in (f"arc={said.arc.uuid}", f"node={said.subject.uuid}"):
        assert client.post(f"/report/?{query}", {"reason": "My number"}).status_code == 302
    assert "My number" not in visit(world.ann, "/reports/").text
    page = visit(world.root, "/reports/")
    assert "My number" in page.text and "Ring 555" in page.text
    page.client.post(link_called(page.html, "Take down"))
    assert not in_the_public_past(said)
    page.client.post(f"/reports/{AbuseReport.objects.get().uuid}/dismiss/")
    assert not AbuseReport.objects.exists()


@pytest.mark.parametrize("member", [True, False])
def test_reports_are_rate_limited(world, said, member):
    client, path = signed_in(world.bob) if member else Client(), f"/report/?arc={said.arc.uuid}"
    sent = [client.post(path, {"reason": "No"}).status_code for _ in range(MAX_REPORTS_AN_HOUR + 1)]
    assert sent[-2:] == [302, 429] and AbuseReport.objects.count() == MAX_REPORTS_AN_HOUR


def test_ticked_records_are_shared_handed_on_and_taken_down_together(world):
    own = [world.node(world.ann, name) for name in ("Anne", "Emily")]
    ann, query = signed_in(world.ann), "&".join(f"node={node.uuid}" for node in own)
    assert ann.get("/browse/").text.count('form="ticked"') >= 2
    other = f"{query}&node={world.node(world.bob).uuid}"
    for path in ("/take-down/", "/ticked/sharing/", "/ticked/hand-on/"):
        assert ann.post(f"{path}?{other}", {"owner": "user:bob"}).status_code == 403
        assert "Anne Emily" in words(ann.get(f"{path}?{query}").text)
    ann.post(f"/ticked/sharing/?{query}", {"read": "members"})
    assert not any(world.sees(None, node) for node in own)
    ann.post(f"/ticked/hand-on/?{query}", {"owner": "user:bob"})
    assert all(world.sees(world.carol, node) for node in own)
    signed_in(world.bob).post(f"/take-down/?{query}")
    assert not any(world.sees(world.ann, node) for node in own)
