import io
import re
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.support.accessibility import assert_accessible
from tests.support.browser import wait_for_rest
from tests.support.browsing import page_for, prepare

SETUP = """
    from tests.support.type_forms import form_field, give_form

    give_form(world, "schema:Place", form_field("schema:geo", "Position", kind="coordinates"))
    for name, position in (("Suva", "-18.1, 178.4"), ("<i>Apia</i>", "-13.8, -171.8")):
        node = world.node(world.ann, name)
        world.fact(add(node, "rdf:type", "schema:Place"), by=world.ann)
        stated = world.fact(add(node, "schema:geo", {"coordinates": position}), by=world.ann)
    result = sign_in(world.ann), str(node.uuid)
"""
TILES = """
    from accounts.models import SiteSettings

    result = SiteSettings.objects.update(tile_url={url!r}, tile_credit="<b>Our</b> survey")
"""


@pytest.fixture
def tile_url():
    picture = io.BytesIO()
    Image.new("RGB", (256, 256), "tan").save(picture, "PNG")

    class Tiles(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.end_headers()
            self.wfile.write(picture.getvalue())

    with ThreadingHTTPServer(("127.0.0.1", 0), Tiles) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{{z}}/{{x}}/{{y}}.png"
        server.shutdown()


def test_a_map_is_read_and_positions_are_picked(site, new_page, tile_url):
    cookie, apia = prepare(site, SETUP)
    page = page_for(new_page, site.serve(), cookie, viewport={"width": 900, "height": 600})
    page.goto("/map/")
    west, east = (page.get_by_role("button", name=name) for name in ("Suva", "<i>Apia</i>"))
    east.click()
    assert west.bounding_box()["x"] < east.bounding_box()["x"], "the short way round"
    expect(page.locator(".map-popup").get_by_role("link")).to_have_text("<i>Apia</i>")
    expect(page.locator("canvas.leaflet-tile-loaded").first).to_be_visible()
    assert_accessible(page)

    page.goto(f"/nodes/{apia}/edit/")
    wait_for_rest(page)
    assert page.evaluate("window.L") is None
    page.get_by_text("Pick on a map").click()
    position = page.get_by_role("textbox", name="Position", exact=True)
    page.get_by_role("button", name="Use the middle of the map").scroll_into_view_if_needed()
    expect(page.locator(".map-chosen")).to_be_visible()
    page.locator(".map-canvas").click(position={"x": 100, "y": 100})
    expect(position).to_have_value(re.compile(r"^-1?\d\.\d+, -?17\d\.\d+$"))
    assert_accessible(page)

    page.goto("/grid/?type=schema:Place")
    cell = page.get_by_role("textbox", name="Position: Suva")
    cell.click()
    page.get_by_text("Pick on a map").click()
    page.locator(".map-canvas").scroll_into_view_if_needed()
    expect(page.locator(".map-chosen")).to_be_visible()
    page.get_by_role("button", name="Use the middle of the map").click()
    expect(cell).to_have_value(re.compile(r"^-18\.\d+, 178\.\d+$"))
    expect(page.locator(".grid-status")).to_contain_text("Changed cells: 1")

    prepare(site, TILES.format(url=tile_url))
    page.goto("/map/")
    expect(page.locator("img.leaflet-tile-loaded").first).to_be_visible()
    expect(page.locator(".leaflet-control-attribution")).to_have_text("<b>Our</b> survey")
