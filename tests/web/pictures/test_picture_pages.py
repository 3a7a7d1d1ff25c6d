import re

from django.db import connection
from django.test.utils import CaptureQueriesContext

from kb.lens import Lens
from kb.lens.records.files import files_of, with_words
from kb.moderation.takedown.takedowns import take_down
from kb.web.pictures import gallery
from tests.support.editing_forms import visit
from tests.support.pictures import pdf, picture, wav
from tests.support.record_files import attach
from tests.support.world import add, remove


def viewing(user, version, query=""):
    return visit(user, f"/files/{version.uuid}/view/{query}")


def describing(user, version):
    return visit(user, f"/arcs/{version.arc.uuid}/describe/")


def shown(record):
    return with_words(Lens.of(None), files_of(Lens.of(None), record.pk))


def test_the_gallery_is_bounded_and_does_not_repeat_the_lead(world, mill, rf, monkeypatch):
    monkeypatch.setattr(gallery, "ON_THE_RECORD", 2)
    monkeypatch.setattr(gallery, "ON_A_PAGE", 3)
    first = attach(world, mill, "lead.jpg", picture(size=(2000, 1000)))
    for name in "abc":
        attach(world, mill, f"{name}.jpg")
    attach(world, mill, "secret.jpg", read="nobody")
    lead, figure, section = gallery.lead_and_gallery(rf.get("/"), Lens.of(None), mill)
    assert lead.id == first.uuid
    assert 'width="400" height="200"' in figure
    assert re.findall(r"width=(\d+) \d+w", figure) == ["160", "320", "640"]
    assert str(first.uuid) not in section
    assert section.count('loading="lazy"') == 2
    assert "See all 4" in section
    second = visit(None, f"/nodes/{mill.uuid}/pictures/?page=2")
    assert re.findall(r'alt="(\w+\.jpg)"', second.html) == ["c.jpg"]


def test_the_viewer_steps_only_through_what_the_reader_sees(world, mill):
    first = attach(world, mill, "a.jpg")
    secret = attach(world, mill, "b.jpg", read="nobody")
    last = attach(world, mill, "c.jpg")
    page = viewing(None, first)
    assert "1 of 2" in page.text
    assert f'rel="next" href="/files/{last.uuid}/view/"' in page.html
    assert "1 of 3" in viewing(world.ann, first).text
    assert "1 of 2" in viewing(world.ann, first, "?preview=visitor").text
    assert (
        viewing(None, secret).status == viewing(world.ann, secret, "?preview=visitor").status == 404
    )


def test_a_private_or_taken_down_picture_says_who_may_see_it(world, mill):
    def marks(path):
        return re.findall(r'"badge private">([^<]+)', visit(world.ann, path).html)

    lead = attach(world, mill, "a.jpg", read="nobody")
    public, taken = attach(world, mill, "b.jpg"), attach(world, mill, "c.jpg")
    take_down(by=world.root, kind="arc", references=[str(taken.arc.uuid)])
    assert marks(f"/nodes/{mill.uuid}/") == ["Only the owners", "sysadmins"]
    assert marks(f"/nodes/{mill.uuid}/pictures/") == ["Only the owners", "sysadmins"]
    assert marks(f"/files/{lead.uuid}/view/") == ["Only the owners"]
    assert marks(f"/files/{public.uuid}/view/") == []


def test_marks_cost_no_query_for_each_picture(world, mill, client):
    def queries():
        client.get(f"/nodes/{mill.uuid}/pictures/")
        with CaptureQueriesContext(connection) as made:
            client.get(f"/nodes/{mill.uuid}/pictures/")
        return len(made)

    client.force_login(world.ann)
    attach(world, mill, "a.jpg", read="group:sysadmins")
    with_one = queries()
    for name, read in (("b", "group:sysadmins"), ("c", "nobody"), ("d", "members")):
        attach(world, mill, f"{name}.jpg", read=read)
    assert queries() == with_one


def test_a_removed_picture_is_still_seen_in_the_past(world, mill):
    version, then = attach(world, mill, "a.jpg"), world.head()
    world.fact(remove(version), by=world.ann)
    assert "earlier version" in viewing(None, version).text
    assert "earlier version" not in viewing(None, version, f"?as_of={then}").text
    assert viewing(None, version, f"?as_of={then - 1}").status == 404


def test_a_pdf_is_paged_and_a_recording_is_played(world, mill):
    deed = attach(world, mill, "deed.pdf", pdf("One", "Two", "Three"))
    page = viewing(None, deed, "?page=2")
    assert f"/files/{deed.uuid}/?width=1280&amp;page=2" in page.html
    assert f'href="/files/{deed.uuid}/view/?page=3"' in page.html
    assert "page 3" in viewing(None, deed, "?page=99").html
    assert "page 1" in viewing(None, deed, "?page=x").html
    assert "<audio" in viewing(None, attach(world, mill, "song.wav", wav())).html
    assert "cannot be shown here" in viewing(None, attach(world, mill, "notes.txt", b"Hello")).text


def test_notes_are_added_changed_and_removed_on_one_form(world, mill):
    version = attach(world, mill, "a.jpg")
    page = describing(world.ann, version).send(caption="<b>Wheel</b>", alt="A wheel", credit="Ada")
    assert "&lt;b&gt;Wheel" in page.html
    assert 'alt="A wheel"' in page.html
    describing(world.ann, version).send(caption="The wheel", credit="")
    assert [(f.caption, f.alt, f.credit) for f in shown(mill)] == [("The wheel", "A wheel", "")]
    assert "This changes nothing" in describing(world.ann, version).send().text
    assert "Sent for review" in describing(world.bob, version).send(caption="Mine").text
    assert shown(mill)[0].caption == "The wheel"


def test_anothers_caption_is_not_overwritten_unseen(world, mill):
    version = attach(world, mill, "a.jpg")
    page = describing(world.ann, version)
    world.fact(add(version.arc, "schema:caption", "Theirs"))
    page = page.send(caption="Mine")
    assert "Someone has just changed this to “Theirs”" in page.text
    page.send()
    assert world.texts(None, None, "schema:caption") == ["Mine"]


def test_choosing_a_lead_replaces_the_choice_before(world, mill):
    versions = [attach(world, mill, f"{name}.jpg") for name in "abc"]
    assert "lead" not in describing(world.ann, versions[0]).names
    for version in (versions[2], versions[1]):
        describing(world.ann, version).send(lead="on")
        assert shown(mill)[0].id == version.uuid
    assert len(world.sees(None, mill, "cb:meta-lead-picture")) == 1
