"""Messages about values and files, for a reader whose language has a catalogue."""

import struct
import subprocess
import sys
from itertools import accumulate

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.utils import translation

from accounts.tokens import issue_token
from kb.inference.sketches import Layout, Sketch, SketchLine
from kb.values import BadValue
from kb.values.rules import read_rule

GERMAN = {
    "": "Content-Type: text/plain; charset=UTF-8\nPlural-Forms: nplurals=2; plural=n != 1;\n",
    "%(text)s cannot be read as a date: %(reason)s.": "%(text)s ist kein Datum: %(reason)s.",
    "that month has %(count)s days\0that month has %(count)s days": (
        "der Monat hat einen Tag\0der Monat hat %(count)s Tage"
    ),
    "%(date)s or later": "%(date)s oder später",
    "%(day)s May %(year)s": "%(day)s. Mai %(year)s",
    "line %(line)s": "Zeile %(line)s",
    "Line %(line)s: %(text)s": "Zeile %(line)s: %(text)s",
    "There are no rows under the headings in row %(row)s.": "Unter Zeile %(row)s steht nichts.",
    "This is not a GEDCOM file: it does not start with “0 HEAD”.": "Das ist kein GEDCOM.",
    "“{text}” cannot be read as a date, so it was kept as text.": "„{text}“ bleibt Text.",
    "This is not valid %(format)s: %(reason)s (column %(column)s).": "Kein gültiges %(format)s.",
    "This is a PDF document.": "Das ist ein PDF.",
    "There is no class %(kind)s. There are: %(choices)s.": "Die Klasse %(kind)s gibt es nicht.",
    "Pattern %(position)s: %(reason)s": "Muster %(position)s: %(reason)s",
    "Pattern %(position)s|pattern %(position)s": "Musters %(position)s|Muster %(position)s",
}


def compiled(catalogue):
    """The bytes of a .mo file: a header, the length and place of each string, then the strings."""
    texts = [
        text.encode() for side in zip(*sorted(catalogue.items()), strict=True) for text in side
    ]
    count = len(catalogue)
    header = struct.pack("<7I", 0x950412DE, 0, count, 28, 28 + 8 * count, 0, 0)
    places = accumulate((len(text) + 1 for text in texts), initial=28 + 16 * count)
    index = [struct.pack("<2I", len(text), at) for text, at in zip(texts, places, strict=False)]
    return b"".join([header, *index, *(text + b"\0" for text in texts), b"\0"])


@pytest.fixture(autouse=True)
def catalogue(settings, tmp_path):
    folder = tmp_path / "de" / "LC_MESSAGES"
    folder.mkdir(parents=True)
    (folder / "django.mo").write_bytes(compiled(GERMAN))
    settings.LOCALE_PATHS = [tmp_path]
    yield
    # A request leaves its language active in the thread that the next test runs in.
    translation.deactivate()


@pytest.fixture
def send(world):
    api = Client(headers={"Authorization": f"Token {issue_token(user=world.ann)}"})

    def send(media_type, text, language):
        headers = {"Accept-Language": language}
        return api.put("/api/v1/documents/notes/", text, media_type, headers=headers)

    return send


@pytest.mark.parametrize(
    ("typed", "german", "english"),
    [
        ("31 April 1816", "ist kein Datum: der Monat hat 30 Tage.", "that month has 30 days."),
        ("since 3 May 1816", "3. Mai 1816 oder später", "3 May 1816 or later"),
    ],
)
def test_a_date_is_explained_in_each_readers_language(client, world, typed, german, english):
    client.force_login(world.ann)
    for language, expected in (("de", german), ("en", english)):
        echo = client.get("/editing/date/", {"date": typed}, headers={"Accept-Language": language})
        assert echo.text.endswith(expected)


@pytest.mark.parametrize(
    ("media_type", "text", "german", "english"),
    [
        ("text/csv", "id,name\n", "Unter Zeile 1 steht nichts.", "no rows under the headings"),
        ("text/x-gedcom", "1 NAME Anne\n", "Zeile 1: Das ist kein GEDCOM.", "not a GEDCOM file"),
        ("text/turtle", "<https://example.org/a> ?", "Kein gültiges Turtle.", "not valid Turtle"),
        ("text/turtle", "%PDF-1.7", "Das ist ein PDF.", "This is a PDF document. Unpack it,"),
        (
            "application/x-polygenea",
            '[{"!class": "100%s %(kind)s"}]',
            "Die Klasse “100%s %(kind)s” gibt es nicht.",
            "There is no class “100%s %(kind)s”.",
        ),
    ],
)
def test_a_bad_file_is_refused_in_the_senders_language(send, media_type, text, german, english):
    for language, expected in (("de", german), ("en", english)):
        refused = send(media_type, text, language)
        assert refused.status_code == 400
        assert expected in refused.json()["detail"]


def test_a_preview_warns_in_the_language_of_the_senders_profile(client, world):
    world.ann.language = "de"
    world.ann.save()
    client.force_login(world.ann)
    tree = b"0 HEAD\n0 @I1@ INDI\n1 NAME Anne\n1 DEAT\n2 DATE 50%s {sure}\n0 TRLR\n"
    preview = client.post("/import/", {"file": SimpleUploadedFile("tree.ged", tree)}).url
    assert "Zeile 5: „50%s {sure}“ bleibt Text." in client.get(preview).text


def test_a_translated_refusal_of_a_rule_still_names_the_line_of_the_form():
    line = SketchLine("schema:Thing", "schema:name", {"text": "Anne"})
    layout = Layout(Sketch(when=[line], then=[line._replace(subject=None)]))
    with translation.override("de"):
        with pytest.raises(BadValue, match=r"^Muster 1: ") as refused:
            read_rule(layout.rule)
        assert layout.reworded(str(refused.value)).startswith("Line 1 of “Then”: ")


def test_a_program_without_django_gets_english():
    program = (
        "import sys, kb.values\n"
        "try: kb.values.parse_date('31 April 1816')\n"
        "except ValueError as error: print(ascii(str(error)), 'django' in sys.modules)"
    )
    printed = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert printed.endswith("cannot be read as a date: that month has 30 days.' False\n")
