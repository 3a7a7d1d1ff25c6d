"""What a phone first loads of a record with thirty photographs of 12 megapixels."""

import random
from collections import Counter
from collections.abc import Iterator
from io import BytesIO
from typing import Any

from PIL import Image, ImageChops, ImageDraw
from playwright.sync_api import Browser, sync_playwright

from benchmarks.support import report, scratch_site
from tests.support.browser import find_chromium

COUNT, SIZE = 30, (4000, 3000)
BUDGET_KB = 600


def photographs(count: int) -> Iterator[bytes]:
    """JPEGs with a photograph's mix of hard edges, texture at every scale, and sensor noise."""
    chance = random.Random(1)

    def noise(width: int, height: int) -> Image.Image:
        return Image.frombytes("RGB", (width, height), chance.randbytes(width * height * 3))

    grain = noise(16, 12)
    for width in (40, 100, 250, 600, 1500, SIZE[0]):
        size = width, width * 3 // 4
        finer = noise(*size).convert("L").convert("RGB")
        grain = Image.blend(grain.resize(size, Image.Resampling.BILINEAR), finer, 0.2)
    for _each in range(count):
        scene = noise(5, 4).resize((1000, 750), Image.Resampling.BICUBIC)
        draw = ImageDraw.Draw(scene)
        for _shape in range(300):
            x, y, reach = chance.randrange(1000), chance.randrange(250, 750), chance.randint(4, 70)
            corners = [
                (x + chance.randint(-reach, reach), y + chance.randint(-reach, reach))
                for _corner in range(4)
            ]
            draw.polygon(corners, fill=tuple(chance.randbytes(3)))
        written = BytesIO()
        picture = ImageChops.add(scene.resize(SIZE, Image.Resampling.BILINEAR), grain, offset=-128)
        picture.save(written, "JPEG", quality=90)
        yield written.getvalue()


def add_record(site: Any) -> str:
    """Make the record, and return the path of its page."""
    site.add_user("ann", admin=True)
    api, sizes = site.api("ann"), []
    changes = [{"predicate": "rdfs:label", "value": {"text": "The Old Mill"}}]
    for number, content in enumerate(photographs(COUNT), 1):
        stored = api.post("files/", files={"file": (f"mill-{number}.jpg", content)})
        changes.append({"predicate": "schema:image", "value": {"file": stored.json()["id"]}})
        sizes.append(len(content))
    changes = [{"op": "add", "subject": "_:mill", **change} for change in changes]
    proposal = api.post("proposals/", json={"changes": changes, "submit": True}).json()
    print(f"  {COUNT} originals, {sum(sizes) / 10**6:.0f} MB in all")
    return f"/nodes/{proposal['versions'][0]['subject']}/"


def loaded(browser: Browser, url: str, density: int) -> Counter[str]:
    """The bytes received, headers included, by kind. Scrolling to the end fetches the lazy ones."""
    page = browser.new_page(viewport={"width": 375, "height": 812}, device_scale_factor=density)
    finished: list[Any] = []
    page.on("requestfinished", lambda request: finished.append(request))
    page.goto(url)
    for picture in page.locator("main img").all():
        picture.scroll_into_view_if_needed()
    page.wait_for_function("() => [...document.images].every((each) => each.naturalWidth)")
    page.wait_for_load_state("networkidle")
    assert page.locator(".lead-picture img, .gallery img").count() > 1
    weights: Counter[str] = Counter()
    for request in finished:
        sizes = request.sizes()
        weights[request.resource_type] += sizes["responseBodySize"] + sizes["responseHeadersSize"]
    page.close()
    return weights


def measure(browser: Browser, url: str) -> None:
    for density in (1, 3):
        weights = loaded(browser, url, density)
        what = f"375 px at density {density}, {weights['image'] / 1000:.0f} KB of it pictures"
        report(what, weights.total() / 1000, BUDGET_KB, unit="KB", at_most=1)


def run() -> None:
    with scratch_site() as site:
        path = add_record(site)
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=find_chromium())
            measure(browser, site.url + path)
