"""Portraits, views, title pages, a leaflet and a recording, each with its caption and credit.

Each distinct picture is decoded in a process of its own when it is stored, so they are few.
"""

from io import BytesIO

from PIL import ExifTags, Image

from kb.demo.art import views
from kb.demo.art.bells import peal
from kb.demo.art.printing import leaflet, title_page
from kb.demo.art.silhouettes import on_a_wall, silhouette
from kb.demo.stage import Change, Demo, text
from kb.exchange.uploads import store_upload
from kb.lens.records.file_notes import NOTE_TERMS

_DRAWN, _MADE = "Drawn by a program for this demo", "Made by a program for this demo"
_STAND_IN = "A drawing in place of a photograph"
_SITTERS = {
    "charlotte": ("Charlotte", "knot", (98, 62, 96), 1, "a woman with her hair in a low knot"),
    "emily": ("Emily", "comb", (60, 88, 76), -1, "a woman with a tall comb in her hair"),
    "anne": ("Anne", "ringlets", (70, 92, 122), 1, "a woman with ringlets"),
    "branwell": ("Branwell", "tousled", (140, 92, 52), -1, "a curly-haired man in spectacles"),
    "patrick": ("Patrick", "clergyman", (84, 80, 78), 1, "a man in a high white cravat"),
    "mother": ("Maria", "cap", (140, 96, 92), -1, "a woman in a frilled cap"),
}
_TITLE_PAGES = {
    "jane_eyre": (["JANE EYRE"], "CURRER BELL", "SMITH, ELDER & CO.", "1847"),
    "heights": (["WUTHERING", "HEIGHTS"], "ELLIS BELL", "THOMAS CAUTLEY NEWBY", "1847"),
}
# Each is a Photograph record: its name, scene, light, place, what it shows and alt text.
_VIEWS = {
    "village_view": (
        "A hill village in the morning",
        ("village", views.MORNING),
        ("haworth", "church"),
        "Stone houses climb a green hill to a church tower",
    ),
    "heather_view": (
        "A moorland farm in heather",
        ("moor", views.HEATHER),
        ("yorkshire", "withens"),
        "A track leads over purple moors to a farmhouse and one tree",
    ),
    "snow_view": (
        "A moorland farm under snow",
        ("moor", views.SNOW),
        ("yorkshire", "withens"),
        "A farmhouse with lit windows stands in snow under the moon",
    ),
    "coast_view": (
        "A castle above the sea",
        ("coast", views.MORNING),
        ("yorkshire", "scarborough"),
        "Two boats sail below a headland with a castle",
    ),
}
# Pictures from other records that are in Charlotte's gallery too, and their captions there.
_CHARLOTTES = {
    "parsonage": "The parsonage, her home from 1820",
    "heather_view": "The moors behind the house",
    "jane_eyre": "Jane Eyre came out under her pen name",
    "coast_view": "Scarborough, where she took Anne in 1849",
}
_GUIDE = (
    (
        "The family",
        (
            "Patrick Brontë came to Haworth in 1820 with his",
            "wife Maria and their six children.",
            "",
            "He outlived them all, and died in 1861.",
        ),
    ),
    (
        "Imagined worlds",
        (
            "In 1826 Branwell was given a box of toy soldiers,",
            "and the children began to write about them.",
            "",
            "Charlotte and Branwell went on to invent Angria.",
            "Emily and Anne had an island of their own, Gondal.",
        ),
    ),
    (
        "The novels",
        (
            "1847   Jane Eyre",
            "1847   Wuthering Heights",
            "1847   Agnes Grey",
            "1848   The Tenant of Wildfell Hall",
            "1849   Shirley",
            "1853   Villette",
            "1857   The Professor",
        ),
    ),
)


def build(demo: Demo) -> None:
    demo.propose("owner", "Silhouettes of the family", *_portraits(demo))
    demo.propose("owner", "The three sisters together", *_sisters(demo))
    demo.propose("librarian", "Two title pages", *_title_pages(demo))
    demo.propose("librarian", "Views of the moors and the coast", *_photographs(demo))
    demo.propose("librarian", "The parsonage, a guide and some bells", *_parsonage(demo))
    demo.propose("librarian", "A gallery for Charlotte", *_gallery(demo))
    _waiting(demo)


def _portraits(demo: Demo) -> list[Change]:
    changes = []
    for key, (name, style, mount, facing, sitter) in _SITTERS.items():
        changes += _attached(
            demo,
            key,
            _stored(demo, "owner", f"{name.lower()}.jpg", _jpeg(silhouette(style, mount, facing))),
            caption=f"{name}, in an imagined silhouette",
            alt=f"A black profile of {sitter}, in a gilt oval frame",
        )
    return changes


def _sisters(demo: Demo) -> list[Change]:
    sisters, name = ("charlotte", "emily", "anne"), "Three sisters in silhouette"
    wall = on_a_wall([silhouette(*_SITTERS[key][1:4]) for key in sisters])
    demo.record("sisters", by="owner")
    return [
        *demo.named("sisters", name, "schema:Photograph", _STAND_IN),
        *_attached(
            demo,
            "sisters",
            _stored(demo, "owner", "sisters.jpg", _jpeg(wall)),
            caption="Charlotte, Emily and Anne, imagined",
            alt="Three framed black profiles of women hang side by side",
        ),
        *(demo.claim("sisters", "schema:about", key) for key in sisters),
    ]


def _title_pages(demo: Demo) -> list[Change]:
    changes = []
    for key, (title, author, publisher, year) in _TITLE_PAGES.items():
        page = _jpeg(title_page(title, author, publisher, year))
        changes += _attached(
            demo,
            key,
            _stored(demo, "librarian", f"{'-'.join(' '.join(title).lower().split())}.jpg", page),
            caption="A title page in the style of the time, not a facsimile",
            alt=f"{' '.join(title).title()}, by {author.title()}, in red and black on old paper",
        )
    return changes


def _photographs(demo: Demo) -> list[Change]:
    changes = []
    for key, (name, drawn, (place, *subjects), alt) in _VIEWS.items():
        demo.record(key, by="librarian")
        file = _stored(demo, "librarian", f"{key.replace('_', '-')}.jpg", _jpeg(views.view(*drawn)))
        changes += [
            *demo.named(key, name, "schema:Photograph", _STAND_IN),
            *_attached(demo, key, file, caption=name, alt=alt),
            demo.claim(key, "schema:contentLocation", place),
            *(demo.claim(key, "schema:about", each) for each in subjects),
        ]
    return changes


def _parsonage(demo: Demo) -> list[Change]:
    house = _jpeg(views.view("parsonage", views.DUSK, width=1200))
    guide = leaflet(*_GUIDE, footer="Written for the Claimbook demo")
    return [
        *_attached(
            demo,
            "parsonage",
            _stored(demo, "librarian", "parsonage.jpg", house),
            caption="An impression of the parsonage at dusk",
            alt="A stone house with lit sash windows, between bare trees, with moors behind",
        ),
        *_attached(
            demo,
            "parsonage",
            _stored(demo, "librarian", "guide.pdf", guide),
            caption="A short guide to the family",
            credit=_MADE,
        ),
        *_attached(
            demo,
            "parsonage",
            _stored(demo, "librarian", "bells.wav", peal()),
            caption="Six bells, synthesised",
            credit=_MADE,
        ),
    ]


def _gallery(demo: Demo) -> list[Change]:
    changes = []
    for key, caption in _CHARLOTTES.items():
        file, notes = demo.pictures[key]
        changes += _attached(demo, "charlotte", file, **notes | {"caption": caption})
    return changes


def _waiting(demo: Demo) -> None:
    """As a phone would send it: stored on its side, and with the camera's position."""
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    exif[ExifTags.IFD.GPSInfo] = {1: "N", 2: (53.0, 49.0, 52.0), 3: "W", 4: (1.0, 57.0, 21.0)}
    sideways = views.view("village", views.SNOW).transpose(Image.Transpose.ROTATE_90)
    changes = _attached(
        demo,
        "haworth",
        _stored(demo, "member", "winter.jpg", _jpeg(sideways, exif.tobytes())),
        caption="A hill village on a winter night",
        alt="Houses with lit windows climb a snowy hill to a church tower",
    )
    demo.propose("member", "A winter picture for Haworth", *changes, atomic=True)


def _attached(demo: Demo, key: str, file: str, **notes: str) -> list[Change]:
    notes = {"credit": _DRAWN, "rights": "Free to reuse", **notes}
    demo.pictures.setdefault(key, (file, notes))
    ref = f"_:{file}"
    return [
        demo.claim(key, "schema:image", {"file": file}, ref=ref),
        *(demo.claim(ref, NOTE_TERMS[name], text(words)) for name, words in notes.items()),
    ]


def _stored(demo: Demo, by: str, name: str, content: bytes) -> str:
    return str(store_upload(by=demo.users[by], name=name, chunks=[content]).uuid)


def _jpeg(picture: Image.Image, exif: bytes = b"") -> bytes:
    written = BytesIO()
    picture.save(written, "JPEG", quality=90, subsampling=0, exif=exif)
    return written.getvalue()
