from kb.models import Changeset, Job, Proposal
from kb.moderation.drafting.reverts import revert_as_job
from tests.support.editing_forms import visit
from tests.support.world import add, change, remove

DATE = "schema:foundingDate"


def test_an_edit_makes_a_new_version(world, mill, editing):
    form = editing(world.ann)
    assert (form.values["kind"], form.values["date"]) == ("date", "1790")
    form.send(date="1791")
    assert world.texts(None, mill, DATE) == ["1791"]


def test_an_edit_that_changes_nothing_says_so(world, mill):
    lines = {"text": "Two\nlines ", "lang": "en"}
    cited = add(mill, "rdfs:comment", lines, source="_:s", price="2", valid_from="1790")
    claim = world.fact(cited, nodes={"_:s": {"citation": {"title": "Deeds"}}})
    before = Proposal.objects.count()
    assert "changes nothing" in visit(world.ann, f"/arcs/{claim.arc.uuid}/edit/").send().text
    assert Proposal.objects.count() == before


def test_a_source_hidden_from_the_editor_is_kept_and_not_named(world, mill):
    diary = world.node(world.ann, "Private diary", read="user:ann")
    claim = world.fact(add(mill, DATE, {"date": "1790"}, source=str(diary.uuid)))
    form = visit(world.bob, f"/arcs/{claim.arc.uuid}/edit/")
    assert "diary" not in form.html
    assert str(diary.uuid) not in form.html
    form.send(date="1791")
    world.vote(world.ann, world.bob.proposals.get())
    assert world.sees(world.ann, mill, DATE)[0].source.label == "Private diary"


def test_an_imported_datatype_survives(world, mill):
    claim = world.fact(add(mill, "schema:height", {"number": "3", "datatype": "xsd:float"}))
    visit(world.ann, f"/arcs/{claim.arc.uuid}/edit/").send(number="4")
    assert world.sees(None, mill)[-1].value.datatype.endswith("#float")


def test_a_stale_form_shows_both_and_keeps_the_changes_of_each(world, mill, built, editing):
    form = editing(world.ann)
    world.fact(change(built, value={"date": "1785"}, quality="high"))
    page = form.send(date="1791")
    assert "Current version 1785 High quality With your changes 1791 High quality" in page.text
    assert world.texts(None, mill, DATE) == ["1785"]
    page.send()
    (claim,) = world.sees(None, mill, DATE)
    assert (claim.value.text, claim.quality) == ("1791", 3)


def test_a_stale_form_can_bring_back_a_removed_claim(world, mill, built, editing):
    form = editing(world.ann)
    world.fact(remove(built))
    page = form.send(date="1791")
    assert "Current version Removed" in page.text
    page.send()
    assert world.texts(None, mill, DATE) == ["1791"]


def test_a_double_click_on_an_edit_is_no_conflict(world, editing):
    form = editing(world.ann)
    assert all("Published." in form.send(date="1791").text for _click in range(2))


def test_removing_asks_first_and_says_who_decides(world, mill, built):
    path = f"/arcs/{built.arc.uuid}/remove/"
    assert "Who must approve ann" in visit(world.bob, path).text
    form = visit(world.ann, path)
    assert world.texts(None, mill, DATE) == ["1790"]
    assert [form.send().status for _click in range(2)] == [200, 200]
    assert world.texts(None, mill, DATE) == []


def test_a_version_that_was_not_seen_is_not_removed(world, mill, built):
    form = visit(world.ann, f"/arcs/{built.arc.uuid}/remove/")
    world.fact(change(built, value={"date": "1785"}))
    page = form.send()
    assert "1785" in page.text
    assert world.texts(None, mill, DATE) == ["1785"]
    page.send()
    assert world.texts(None, mill, DATE) == []


def test_an_earlier_version_is_restored_as_a_new_one(world, mill, built):
    path = f"/versions/{built.uuid}/restore/"
    assert visit(world.ann, path).status == 409
    world.fact(change(built, value={"date": "1785"}))
    visit(world.ann, path).send()
    (claim,) = world.sees(None, mill, DATE)
    assert (claim.value.text, claim.revision) == ("1790", 3)


def test_a_changeset_is_reverted_through_review(world, mill, built):
    form = visit(world.bob, f"/changes/{built.opened_id}/revert/")
    assert "To be removed" in form.text
    assert "It waits for ann." in form.send().text
    world.vote(world.ann, world.bob.proposals.get())
    assert world.texts(None, mill, DATE) == []


def test_a_long_changeset_is_reverted_by_a_job_and_only_once(world, mill):
    world.propose(world.ann, *(add(mill, "schema:identifier", f"No. {n}") for n in range(501)))
    page = visit(world.bob, f"/changes/{world.head()}/revert/").send()
    job = Job.objects.get(kind="revert")
    assert (page.path, world.bob.proposals.count()) == (f"/jobs/{job.uuid}/", 0)
    world.work()
    revert_as_job(job)
    assert world.bob.proposals.get().versions.filter(state="submitted").count() == 501


def test_an_overtaken_changeset_explains_itself_without_ids(world, built):
    later = world.fact(change(built, value={"date": "1785"}))
    page = visit(world.ann, f"/changes/{built.opened_id}/revert/")
    assert "changed again since" in page.text
    assert str(later.uuid) not in page.text


def test_a_change_of_access_is_put_back_by_its_owner_alone(world, mill):
    world.update(mill, world.ann, read="members")
    path = f"/changes/{world.head()}/revert/"
    assert "Only the owner" in visit(world.bob, path).send().text
    form = visit(world.ann, path)
    assert world.texts(None, mill) == []
    form.send()
    assert world.texts(None, mill) == ["Old Mill"]


def test_a_comment_goes_to_the_claim_or_to_the_version_that_was_shown(world, built):
    forms = [visit(world.ann, f"/arcs/{built.arc.uuid}/comment/") for _each in range(2)]
    world.fact(change(built, value={"date": "1785"}))
    forms[0].send(text="Needs a source")
    forms[1].send(text="Too late", about="version")
    assert world.texts(None, built.arc, "cb:meta-comment") == ["Needs a source"]
    assert world.texts(None, built, "cb:meta-comment") == ["Too late"]


def test_a_sysadmin_overrides_only_when_asked_and_history_says_so(world, mill, editing):
    assert "It waits for ann." in editing(world.root).send(date="1791").text
    editing(world.root).send(date="1792", override="on")
    assert world.texts(None, mill, DATE) == ["1792"]
    assert Changeset.objects.get(number=world.head()).override
