import pytest

from kb.lens import Lens
from kb.web.documents.column_mapping import MappingForm

TABLE = "id,name,born,<b>home</b>\n1,Anne,01/02/1820,Haworth\n"


@pytest.fixture
def form(db, tmp_path):
    def make(data=None, content=TABLE, **options):
        path = tmp_path / "upload"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return MappingForm(data, path=path, name="people.csv", lens=Lens.of(None), options=options)

    return make


def test_it_shows_samples_and_what_was_detected(form):
    page = str(form())
    for text in (
        "Haworth",
        "Automatic: Date",
        "Automatic: id",
        "&lt;b&gt;home",
        "day or the month",
    ):
        assert text in page
    assert "<b>" not in page


def test_an_open_question_is_an_error_on_its_field(form):
    assert list(form({}).errors) == ["date_order"]
    czech = "name\nDvořák\n".encode("cp1250")
    assert list(form({}, czech).errors) == ["encoding"]
    assert form({"encoding": "windows-1250"}, czech).options() == {"encoding": "windows-1250"}


def test_choices_become_options(form):
    home = form().columns[3]
    data = {"date_order": "dmy", "type": "Person", "type_id": "schema:Person"}
    data |= {home.kind.name: "link", home.predicate.name: "lives in"}
    assert form(data).options() == {
        "date_order": "dmy",
        "type": "schema:Person",
        "kind.<b>home</b>": "link",
        "predicate.<b>home</b>": "lives in",
    }


def test_saved_options_are_shown_and_can_be_cleared(form):
    saved = {"date_order": "mdy", "language": "fr"}
    assert form(**saved)["language"].value() == "fr"
    assert form({"date_order": "mdy"}, **saved).options() == {"date_order": "mdy", "language": ""}
