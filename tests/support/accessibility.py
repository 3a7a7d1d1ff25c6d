"""One check for any page open in Playwright."""

from axe_playwright_python.sync_playwright import Axe

from tests.support.browser import wait_for_rest

_PHONE = {"width": 375, "height": 740}
_BLOCKING = {"serious", "critical"}
# Preloading would fetch the stylesheets again, which only costs time.
_ALL_RULES = {"resultTypes": ["violations"], "preload": False}
_COLOUR_RULES = {**_ALL_RULES, "runOnly": ["color-contrast", "link-in-text-block"]}
_OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


def assert_accessible(page):
    """Fail on a serious or critical axe fault, light or dark, or on sideways scrolling at 375 px.

    The page keeps its size and its state, so a test can go on using it.
    """
    wait_for_rest(page)
    size = page.viewport_size
    was_dark = page.evaluate("matchMedia('(prefers-color-scheme: dark)').matches")
    try:
        page.emulate_media(color_scheme="light")
        faults = _faults(page, "light", _ALL_RULES)
        page.emulate_media(color_scheme="dark")
        faults += _faults(page, "dark", _COLOUR_RULES)
        page.set_viewport_size(_PHONE)
        narrow_rules = {**_ALL_RULES, "runOnly": ["scrollable-region-focusable", "link-name"]}
        faults += _faults(page, "375 px", narrow_rules)
        if (overflow := page.evaluate(_OVERFLOW)) > 0:
            faults.append(f"375 px: the page overflows sideways by {overflow} px")
    finally:
        page.emulate_media(color_scheme="dark" if was_dark else "light")
        if size:
            page.set_viewport_size(size)
    assert not faults, "\n".join([f"{page.url} is not accessible:", *faults])


def _faults(page, condition, options):
    # Playwright evaluates axe outside the page's Content-Security-Policy, which stays in force.
    axe = Axe(axe_script="undefined") if page.evaluate("'axe' in window") else Axe()
    return [
        f"{condition}: {violation['id']} at {node['html'][:160]}\n  {node['failureSummary']}"
        for violation in axe.run(page, options=options).response["violations"]
        if violation["impact"] in _BLOCKING
        for node in violation["nodes"]
    ]
