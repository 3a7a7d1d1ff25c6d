"""Follows the tutorial on an empty site, pressing and typing what its own text says.

To retake its pictures, run this with RETAKE_PICTURES=1.
"""

import os
import re
from collections import deque
from email import message_from_bytes
from io import BytesIO

from PIL import Image
from playwright.sync_api import expect

from kb.demo.art import views
from kb.demo.art.silhouettes import silhouette
from tests.support.browser import wait_for_rest
from tests.support.browsing import choose, follow, leave_by, submit
from tests.support.pictures import saved
from tests.support.site import ROOT

TUTORIAL = ROOT / "docs/volunteers/first-hour.md"
MARKED = re.compile(r"\*\*(?P<label>.+?)\*\*|\*(?P<value>.+?)\*|!\[.*?\]\((?P<picture>.+?)\)")
PASSWORD = "a moor in high summer"
WINDOW = {"viewport": {"width": 900, "height": 640}}


class Reader:
    """Each action takes the tutorial's next bold label, italic value or picture."""

    def __init__(self, page):
        self.page = page
        self.left = deque(MARKED.finditer(TUTORIAL.read_text()))

    def take(self, kind):
        mark = self.left.popleft()
        assert mark[kind], f"The tutorial has {mark[0]} where a {kind} was expected."
        return mark[kind]

    def control(self):
        # An icon may stand before or after the words.
        name = re.compile(rf"^\W*{re.escape(self.take('label'))}\W*$")
        links, buttons = (self.page.get_by_role(role, name=name) for role in ("link", "button"))
        return links.or_(buttons).first

    def press(self, times=1):
        for _ in range(times):
            leave_by(self.control())

    def press_in_menu(self):
        self.page.locator(".site-account > summary").click()
        self.press()

    def fill(self, own_words=None):
        name = re.compile(rf"^{re.escape(self.take('label'))}")
        main = self.page.get_by_role("main")
        plain, suggesting = (main.get_by_role(role, name=name) for role in ("textbox", "combobox"))
        box = plain.or_(suggesting).first
        box.fill(own_words or self.take("value"))
        box.blur()

    def pick(self):
        label, value = self.take("label"), self.take("value")
        choose(self.page, label, value, value)

    def look(self, start, height):
        """The next picture shows this many pixels of the page, from `start` down."""
        file, shown = TUTORIAL.parent / self.take("picture"), self.page.locator(start).first
        expect(shown).to_be_visible()
        if os.environ.get("RETAKE_PICTURES"):
            wait_for_rest(self.page)
            self.page.wait_for_load_state("networkidle")
            top = max(0, shown.evaluate("part => part.getBoundingClientRect().top + scrollY") - 16)
            clip = {"x": 0, "y": top, "width": WINDOW["viewport"]["width"], "height": height}
            shot = Image.open(BytesIO(self.page.screenshot(clip=clip, full_page=True)))
            shot.convert("RGB").quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=2).save(
                file, optimize=True
            )


def photographs():
    drawn = {
        "portrait": silhouette("knot", (98, 62, 96), 1),
        "moor": views.view("moor", views.HEATHER, 320),
    }
    return [
        {"name": f"{name}.jpg", "mimeType": "image/jpeg", "buffer": saved(picture, "JPEG")}
        for name, picture in drawn.items()
    ]


def join(page, invitation, mail):
    page.goto(invitation)
    page.fill("#id_username", "ellen")
    page.fill("#id_email", "ellen@example.org")
    for field in page.locator("[type=password]").all():
        field.fill(PASSWORD)
    submit(page, "Create account")
    [message] = mail.iterdir()
    body = message_from_bytes(message.read_bytes()).get_payload(decode=True).decode()
    page.goto(re.search(r"http\S+/confirm-email/\S+", body)[0])
    submit(page, "Confirm")


def test_the_tutorial_leads_from_an_empty_site_to_one_worth_showing(site, new_page):
    mail = site.folder / "mail"
    site.env["EMAIL_URL"] = f"filemail:///{mail}"
    site.serve()
    page = new_page(**WINDOW)
    you = Reader(page)

    page.goto(re.search(r"one-time link: (\S+)", site.server.output)[1])
    for words in ("margaret", PASSWORD, PASSWORD):
        you.fill(words)
    you.press(3)
    you.fill("Thornton History Group")
    you.fill("The people and places of a Yorkshire village, gathered by those who live there.")
    you.press()

    you.press_in_menu()
    kit = you.control()
    you.look("#kits", height=300)
    leave_by(kit)

    you.press(2)
    you.fill()
    you.fill()
    you.press(3)
    you.fill()
    you.fill()
    you.pick()
    save = you.control()
    you.look("h1", height=520)
    leave_by(save)
    expect(page.get_by_role("heading", name="Map", exact=True)).to_be_visible()
    charlotte = page.url

    you.press()
    page.get_by_label(you.take("label")).set_input_files(photographs())
    you.fill("Drawn for this tutorial")
    you.press()
    expect(page.locator("main img")).to_have_count(2)
    page.goto(charlotte)
    you.look("main a:has-text('Person')", height=665)

    you.press_in_menu()
    you.press()
    you.fill()
    you.press()
    expect(page.get_by_role("button", name="Remove Charlotte Brontë")).to_be_visible()

    you.press(2)
    you.fill("Ellen")
    you.press()
    you.page = guest = new_page()
    join(guest, page.locator(".secret").inner_text(), mail)
    guest.goto(charlotte)
    you.press()
    you.fill()
    you.press()
    assert "March 1855" not in site.api().get(charlotte).text

    you.page = page
    you.press()
    accept = you.control()
    you.look("main .card:has-text('By ellen')", height=440)
    accept.click()
    expect(page.get_by_role("main")).to_contain_text("Accepted and published.")

    you.press_in_menu()
    expect(page.get_by_role("link", name="Sign in").first).to_be_visible()
    expect(page.locator("h1")).to_have_text("Thornton History Group")
    you.look("body", height=600)
    follow(page, "Charlotte Brontë")
    for fact in ("21 April 1816", "Thornton", "31 March 1855", "Drawn for this tutorial"):
        expect(page.get_by_role("main")).to_contain_text(fact)
    assert not you.left
