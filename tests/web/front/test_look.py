import re
from itertools import product

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from PIL import Image

from accounts.models import SiteSettings
from kb.web.front.palette import contrast, shades
from tests.support.api import ROOT, Caller
from tests.support.forms import HOSTILE, assert_harmless, send, untouched
from tests.support.pictures import huge_png, opened, picture, saved

LOOK = "/settings/look/"
TILES = "https://{s}.tiles.example.org/{z}/{x}/{y}.png?key=a1"


def send_logo(client, name, content):
    return send(client, LOOK, "seen", logo=SimpleUploadedFile(name, content))


def test_any_colour_keeps_text_readable_in_both_schemes():
    css = (ROOT / "static/css/tokens.css").read_text().split("@media")
    light, dark = (dict(re.findall(r"--([\w-]+): (#\w{6});", part)) for part in css)
    pairs = [
        *product(("on-cloth", "on-cloth-muted", "gilt"), ("cloth", "cloth-raised")),
        *product(("link", "accent"), ("paper", "surface", "sunken")),
        *product(("link",), (name for name in light if name.endswith("-tint"))),
        *product(("on-accent",), ("accent", "accent-hover")),
    ]
    for channels in product(("00", "40", "80", "c0", "ff"), repeat=3):
        own_light, own_dark = shades("#" + "".join(channels))
        for tokens in (light | own_light, light | dark | own_light | own_dark):
            for text, ground in pairs:
                assert contrast(tokens[text], tokens[ground]) >= 4.5, (channels, text, ground)
    assert contrast("#000000", "#ffffff") == pytest.approx(21)
    assert contrast("#777777", "#ffffff") == pytest.approx(4.48, abs=0.01)


def test_the_colour_and_footer_are_set_on_the_page(client, root):
    contact = f"Write to hello@example.org\n{HOSTILE}"
    send(client, LOOK, "seen", colour="#1F3A5F", licence="CC BY 4.0", contact=contact)
    page = Client().get("/about/")
    assert 'href="mailto:hello@example.org"' in page.text and "/licenses/by/4.0/" in page.text
    assert_harmless(page)
    sheet = Client().get(re.search(r'"(/site/colours.css[^"]*)"', page.text)[1])
    assert sheet["Content-Type"] == "text/css" and "--cloth: #1f3a5f" in sheet.text
    send(client, LOOK, "seen", standard_colour="on", licence="All rights reserved")
    assert "colours.css" not in client.get("/").text
    assert root.get("site/")["licence_url"] == ""


def test_an_old_form_does_not_undo_a_newer_change(client, root):
    old = untouched(client.get(LOOK).text, "seen")
    root.patch("site/", contact="New")
    assert "Someone changed this" in client.post(LOOK, old).text
    assert root.get("site/")["contact"] == "New"


def test_bad_settings_are_refused_by_name_and_nothing_is_saved(root):
    bad = {
        "colour": ["red", "#12345", "#fff; } body { display: none"],
        "licence_url": ["javascript:alert(1)", "example.org"],
        "featured": [["no:such"]],
        "tile_url": [
            "https://example.org/{z}/{x}.png",
            "https://example.org; script-src */{z}/{x}/{y}",
            "https://example.org\r\nSet-Cookie: a/{z}/{x}/{y}",
            "https://*/{z}/{x}/{y}",
            "https://a,b/{z}/{x}/{y}",
            "https://me:secret@example.org/{z}/{x}/{y}",
            "https://example.{s}/{z}/{x}/{y}",
            "https://{z}.example.org/{x}/{y}",
            "https://example.org:99999/{z}/{x}/{y}",
            "https://example.org/{z}/{x}/{y}/{key}",
            'https://example.org/{z}/{x}/{y}"><b>',
            "//example.org/{z}/{x}/{y}",
        ],
    }
    for field, values in bad.items():
        for value in values:
            assert root.patch("site/", 400, contact="Us", **{field: value})["field"] == field, value
    assert SiteSettings.load().contact == ""


def test_the_policy_follows_the_tile_server(client, root):
    before = client.get("/map/")
    send(client, "/settings/maps/", "seen", tile_url=TILES, tile_credit="Us")
    during = Client().get("/map/")
    origins = {f"https://{letter}.tiles.example.org" for letter in "abc"}
    policies = [
        {part.split()[0]: set(part.split()[1:]) for part in r["Content-Security-Policy"].split(";")}
        for r in (before, during)
    ]
    assert policies[1] == policies[0] | {"img-src": policies[0]["img-src"] | origins}
    assert during["Referrer-Policy"] == "strict-origin-when-cross-origin"
    root.patch("site/", tile_url="")
    after = client.get("/map/")
    assert "example.org" not in after["Content-Security-Policy"]
    assert after["Referrer-Policy"] == before["Referrer-Policy"] == "same-origin"


def test_a_logo_is_a_small_upright_copy_and_the_icon(client, root):
    send_logo(client, "crest.jpg", picture(size=(900, 600), orientation=6, gps=True))
    address = root.get("site/")["logo"]
    assert address in Client().get("/").text
    sent = Client().get(address)
    logo = opened(sent.content)
    assert (logo.format, logo.size, dict(logo.getexif())) == ("PNG", (107, 160), {})
    assert Client().get(address, headers={"If-None-Match": sent["ETag"]}).status_code == 304
    assert opened(Client().get("/favicon.ico", follow=True).content).size == (96, 96)
    send(client, LOOK, "seen", remove_logo="on")
    assert root.get("site/")["logo"] is None and "favicon.svg" in client.get("/").text


def test_a_logo_from_the_api_stays_transparent(world, root):
    def post(caller):
        file = SimpleUploadedFile("a.png", saved(Image.new("RGBA", (40, 20)), "PNG"))
        return caller.client.post("/api/v1/site/logo/", {"file": file})

    assert post(Caller(world.ann)).status_code == 403
    assert opened(Client().get(post(root).json()["logo"]).content).getpixel((1, 1))[3] == 0
    Caller(world.ann).delete("site/logo/", 403)
    root.delete("site/logo/")
    assert root.get("site/")["logo"] is None


def test_a_bad_logo_is_refused_by_name(client, root):
    for name, content, reason in (
        ("a.png", b"<svg xmlns='http://www.w3.org/2000/svg'><script/></svg>", "cannot be a logo"),
        ("b.jpg", picture(size=(400, 400))[:900], "is damaged"),
        ("c.png", huge_png(), "has more than"),
        ("d.png", bytes(10 * 2**20 + 1), "is over 10 MB"),
    ):
        assert f"“{name}” {reason}" in send_logo(client, name, content).text
    assert root.get("site/")["logo"] is None


def test_only_sysadmins_have_these_settings(world, client):
    client.force_login(world.ann)
    for path in ("look", "maps", "featured", "pages", "new-page", "pages/about/delete"):
        for ask in (client.get, client.post):
            assert ask(f"/settings/{path}/").status_code == 403
    ann = Caller(world.ann)
    ann.patch("site/", 403, tile_url=TILES)
    ann.post("site/pages/", 403, title="Mine")
    ann.patch("site/pages/about/", 403, text="Mine")
    ann.delete("site/pages/about/", 403)


def test_a_closed_site_shows_visitors_its_look_and_no_more(root, settings):
    root.patch("site/", colour="#123", contact="Keeper", licence="Secret terms")
    root.post("site/pages/", 201, title="Hidden page")
    settings.CLAIMBOOK_CLOSED = True
    page = Client().get("/about/", follow=True).text
    assert not re.search("Keeper|Secret terms|Hidden page", page)
    assert "#112233" in Client().get("/site/colours.css").text
