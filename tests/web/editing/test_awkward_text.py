"""Whatever is typed comes back as the same text, and never as markup."""

from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.editing_forms import visit
from tests.support.world import change, versions

AWKWARD = "javascript:alert(1) \"'></textarea><img src=x onerror=alert(1)> שלום 🏚"


def harmless(page):
    assert page.status == 200
    assert "<img src=x" not in page.html
    assert 'href="javascript:' not in page.html
    return page


def test_in_every_field_of_every_form(world, mill, built):
    world.fact(change(built, value={"date": "1785"}))
    arc = f"/arcs/{built.arc.uuid}"
    paths = ["/nodes/new/", f"/nodes/{mill.uuid}/add/", f"/versions/{built.uuid}/restore/"]
    paths += [f"{arc}/edit/", f"{arc}/remove/", f"{arc}/comment/"]
    for path in (*paths, f"/changes/{world.head()}/revert/"):
        form = visit(world.ann, path)
        fixed = {"csrfmiddlewaretoken", "action", "file", "replaces", "kind", "what", "cite"}
        typed = dict.fromkeys(form.names - fixed, AWKWARD)
        harmless(form.send("glance", **typed))
        page = harmless(form.send("preview", **typed))
        for name in typed.keys() & {"comment", "text", "name", "source", "date", "cite_author"}:
            assert page.values[name] == AWKWARD
    harmless(visit(world.ann, "/editing/date/", data={"date": AWKWARD}))


def test_once_stored_and_shown_again(world):
    user = world.ann
    harmless(visit(user, "/nodes/new/").send(name=AWKWARD, description=AWKWARD, source=AWKWARD))
    record = world.sees(None)[0].subject
    assert record.label == AWKWARD
    harmless(visit(user, "/nodes/new/").send(name=AWKWARD))
    adding = harmless(visit(user, f"/nodes/{record.id}/add/"))
    file = SimpleUploadedFile("<img src=x onerror=alert(1)>.html", b"<b>")
    page = harmless(adding.send(predicate=AWKWARD, kind="file", file=file))
    harmless(page.send("glance", predicate_id="new"))
    harmless(page.send("draft", predicate_id="new", comment=AWKWARD, name=AWKWARD))
    draft = user.proposals.last()
    for path in (
        "/drafts/",
        f"/drafts/{draft.uuid}/",
        f"/versions/{versions(draft)[0].uuid}/edit/",
    ):
        assert "שלום 🏚" in harmless(visit(user, path)).text
    for form in ("edit", "remove", "comment"):
        harmless(visit(user, f"/arcs/{world.sees(None)[0].arc}/{form}/"))
