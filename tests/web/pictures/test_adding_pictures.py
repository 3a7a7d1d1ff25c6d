import pytest
from django.urls import reverse

from kb.exchange.uploads import path_of
from kb.lens import Lens
from kb.lens.records.files import files_of, with_words
from kb.lens.records.references import find_node
from kb.models import Proposal, Upload
from kb.moderation import allowances
from kb.moderation.forms.kits import take_kit
from kb.web.entry.rows import FILE_SUFFIX, NAME
from tests.support.editing_forms import FormPage, visit
from tests.support.pictures import huge_png, wav
from tests.support.record_files import attach, chosen, distinct_picture


@pytest.fixture
def adding(mill):
    return lambda user: visit(user, f"/nodes/{mill.uuid}/pictures/add/")


def shown(record, reader=None):
    lens = Lens.of(reader)
    return with_words(lens, files_of(lens, record.pk))


def names(record, reader=None):
    return [file.name for file in shown(record, reader)]


def test_a_batch_is_one_proposal_with_one_credit_rights_and_source(world, mill, adding):
    before = Proposal.objects.count()
    files = [chosen("a.jpg"), chosen("b.png", format="PNG"), chosen("c.wav", wav())]
    page = adding(world.ann).send("preview", file=files, credit="Ada Lund", rights="CC0")
    caption = f"caption_{Upload.objects.get(name='b.png').uuid}"
    assert "Published." in page.send(source="The album", **{caption: "The wheel"}).text
    assert [(f.name, f.kind, f.caption, f.credit, f.rights) for f in shown(mill)] == [
        ("a.jpg", "picture", "", "Ada Lund", "CC0"),
        ("b.png", "picture", "The wheel", "Ada Lund", "CC0"),
        ("c.wav", "audio", "", "Ada Lund", "CC0"),
    ]
    assert {claim.source.label for claim in world.sees(None, mill) if claim.upload} == {"The album"}
    assert Proposal.objects.count() == before + 1


def test_bad_and_repeated_files_are_refused_by_name_and_the_rest_goes_on(world, mill, adding):
    attach(world, mill, "old.jpg")
    files = [
        chosen("cut.jpg", distinct_picture("cut.jpg")[:200]),
        chosen("huge.png", huge_png()),
        chosen("empty.txt", b""),
        chosen("again.jpg", distinct_picture("old.jpg")),
        chosen("good.jpg"),
        chosen("twin.jpg", distinct_picture("good.jpg")),
    ]
    text = adding(world.ann).send(file=files).text
    for words in ("“cut.jpg” is damaged", "“huge.png” has more than", "“empty.txt” is empty"):
        assert words in text
    assert "“again.jpg” is on this record already" in text
    assert "“twin.jpg” is the same as another" in text
    assert names(mill) == ["old.jpg", "good.jpg"]


def test_a_quotation_mark_in_a_name_survives_the_browsers_spelling(world, mill, adding):
    adding(world.ann).send(file=[chosen("The %22Bull%22 50%.jpg")])
    assert names(mill) == ['The "Bull" 50%.jpg']


def test_a_file_past_the_days_budget_is_named(world, mill, adding, monkeypatch):
    monkeypatch.setattr(allowances, "MAX_UPLOADED_BYTES", len(distinct_picture("a.jpg")) + 10)
    text = adding(world.ann).send(file=[chosen("a.jpg"), chosen("b.jpg")]).text
    assert "“b.jpg” was not stored. You can upload" in text
    assert names(mill) == ["a.jpg"]


def test_others_pictures_wait_and_the_reviewer_sees_them_all(world, mill, adding):
    files = [chosen(f"{number}.jpg") for number in range(10)]
    assert "Sent for review" in adding(world.bob).send(file=files, credit="Bob").text
    assert names(mill) == []
    assert "you have proposed it before" in adding(world.bob).send(file=[chosen("3.jpg")]).text
    queue = visit(world.ann, "/queue/")
    assert queue.html.count('?width=160" srcset') == 10
    world.vote(world.ann, Proposal.objects.filter(author=world.bob).get())
    assert [file.credit for file in shown(mill)] == ["Bob"] * 10


def test_nobody_stores_a_file_by_a_record_closed_to_them(world):
    closed = world.node(world.ann, "Vault", write="nobody")
    client = visit(world.bob, "/").client
    data = {"action": "upload", "file": chosen("a.jpg")}
    assert client.post(f"/nodes/{closed.uuid}/pictures/add/", data).status_code == 403
    assert not Upload.objects.exists()


def test_anothers_upload_cannot_be_named(world, mill, adding):
    secret = attach(world, world.node(world.ann, "Vault", read="nobody"), "secret.jpg")
    page = adding(world.bob)
    sent = page.client.post(page.path, {f"caption_{secret.text}": ""})
    assert "There is no file to add" in FormPage(page.client, sent).text
    assert b"secret.jpg" not in sent.content


def test_the_position_is_removed_unless_that_is_switched_off(world, mill, adding):
    text = adding(world.ann).send(file=[chosen("home.jpg", gps=True)]).text
    assert "position was removed from 1 picture" in text
    assert [file.holds_position for file in shown(mill)] == [False]
    assert Upload.objects.count() == 1


@pytest.mark.parametrize(
    ("answer", "public", "own"), [("keep", 2, 2), ("private", 1, 2), ("omit", 1, 1)]
)
def test_a_position_that_stays_is_asked_about(world, mill, adding, answer, public, own):
    files = [chosen("home.jpg", gps=True), chosen("plain.jpg")]
    page = adding(world.ann).send(file=files, drop_position="", credit="Ann")
    assert "Choose what to do with them" in page.text
    assert names(mill, world.ann) == []
    page.send(placed=answer)
    assert (len(names(mill)), len(names(mill, world.ann))) == (public, own)


@pytest.mark.parametrize(("answer", "holds"), [("remove", False), ("keep", True)])
def test_the_claim_form_asks_about_a_position(world, mill, answer, holds):
    attach(world, world.node(world.ann, "Forge"), "forge.jpg")
    page = visit(world.ann, f"/nodes/{mill.uuid}/add/?predicate=schema:image")
    page = page.send(file=chosen("home.jpg", gps=True))
    assert "home.jpg holds the camera’s position" in page.text
    assert names(mill) == []
    page.send(position=answer)
    assert [(file.name, file.holds_position) for file in shown(mill)] == [("home.jpg", holds)]


def test_a_cited_scan_is_asked_about_too(world, mill):
    scan = chosen("page.jpg", gps=True)
    page = visit(world.ann, f"/nodes/{mill.uuid}/add/?predicate=rdfs:comment")
    page = page.send(text="Burnt down", scan=scan)
    assert "page.jpg holds the camera’s position" in page.text
    page.send()
    cited = world.sees(None, mill, "rdfs:comment")[0].source.content["file"]
    assert path_of(Upload.objects.get(uuid=cited)).read_bytes() != distinct_picture(
        "page.jpg", gps=True
    )


def test_the_record_form_asks_about_a_position(world):
    take_kit(by=world.root, name="family")
    type = find_node(Lens.of(world.ann), "schema:Photograph")
    page = visit(world.ann, reverse("new-of-type", args=[type.uuid]))
    (row,) = (name for name in page.names if name.endswith(FILE_SUFFIX))
    page = page.send(**{NAME: "At home", row: chosen("home.jpg", gps=True)})
    assert "home.jpg holds the camera’s position" in page.text
    assert world.sees(None, None, "schema:image") == []
    page.send()
    record = find_node(Lens.of(None), world.sees(None, None, "schema:image")[0].subject.id)
    assert [file.holds_position for file in shown(record)] == [False]


def test_reviewers_and_the_api_are_warned_of_a_position(world, mill, adding):
    page = adding(world.bob)
    page.send(file=[chosen("home.jpg", gps=True)], drop_position="", placed="keep")
    queue = visit(world.ann, "/queue/")
    assert "The original of “home.jpg” holds the camera’s position" in queue.text
    proposal = Proposal.objects.get(author=world.bob)
    answer = queue.client.get(f"/api/v1/proposals/{proposal.uuid}/").json()
    assert "camera_position" in [each["code"] for each in answer["versions"][0]["warnings"]]


def test_each_file_can_become_a_photograph_record(world, mill):
    page = visit(world.ann, f"/photographs/new/?shows={mill.uuid}")
    files = [chosen("Mill_race.jpg"), chosen("song.wav", wav()), chosen("Weir.jpg")]
    text = page.send(file=files, credit="Ada Lund", rights="CC0", source="The album").text
    assert "“song.wav” is not a picture" in text
    assert [(file.record.label, file.credit, file.rights) for file in shown(mill)] == [
        ("Mill race", "Ada Lund", "CC0"),
        ("Weir", "Ada Lund", "CC0"),
    ]
    again = visit(world.bob, "/photographs/new/").send(file=[chosen("Weir.jpg")])
    assert "“Weir.jpg” has a Photograph record already" in again.text
