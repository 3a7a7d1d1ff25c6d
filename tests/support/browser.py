"""The system's Chromium. A page fails its test on a console error or an outside request.

A control is not clicked or filled until its page is at rest, so a test does the same on a
fast machine as on a slow one. Keys do not wait: `expect` what they need first.
"""

import re
import shutil
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

# The first is Chromium without its own windows and menus, and takes much less time.
_PROGRAMS = (
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
)
_OUTSIDE = re.compile(r"^https?://(?!(127\.0\.0\.1|localhost)[:/])")
# Only keeps a failure from hanging, so it allows for a very busy machine.
_PATIENCE_MS = 45_000
expect.set_options(timeout=_PATIENCE_MS)
# Playwright waits for a control to be enabled, and counts an ancestor's aria-disabled.
_DISABLED_UNTIL_AT_REST = """(() => {
  let loaded = false;
  const mark = () => {
    const busy = !loaded || document.querySelector(".htmx-request, [aria-busy=true]");
    if (document.documentElement) document.documentElement.ariaDisabled = busy ? "true" : null;
  };
  const changes = { subtree: true, childList: true, attributeFilter: ["class", "aria-busy"] };
  new MutationObserver(mark).observe(document, changes);
  addEventListener("pageshow", () => { loaded = true; mark(); });
})()"""
# htmx logs these when a newer request, or another page, makes it drop one. A request that
# fails is logged under a further name.
_DROPPED_REQUEST = ("htmx:afterRequest", "htmx:sendAbort")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    result = yield
    problems = item.funcargs.get("page_problems")
    assert not problems, "The browser reported:\n" + "\n".join(problems)
    return result


def find_chromium():
    return next(filter(None, map(shutil.which, _PROGRAMS)), None)


@pytest.fixture(scope="module")
def browser():
    """Closed after each module, since Django refuses queries while Playwright's loop runs."""
    if (program := find_chromium()) is None:
        pytest.skip("needs Chromium on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=program)
        yield chromium
        chromium.close()


@pytest.fixture
def page_problems():
    """What the test's pages did wrong. A test that expects a problem removes it from the list."""
    return []


@pytest.fixture
def new_page(browser, page_problems):
    """Open a page with its own cookies, for one more person. Takes Playwright's context options."""
    contexts = []

    def refuse(route):
        page_problems.append(f"request to another host: {route.request.url}")
        route.abort()

    def note(message):
        expected = message.text in _DROPPED_REQUEST or _is_refused_page(message)
        if message.type == "error" and not expected:
            page_problems.append(f"console: {message.text} ({message.location.get('url')})")

    def open_page(**options):
        context = browser.new_context(**options)
        contexts.append(context)
        context.set_default_timeout(_PATIENCE_MS)
        if options.get("java_script_enabled", True):
            context.add_init_script(_DISABLED_UNTIL_AT_REST)
        context.route(_OUTSIDE, refuse)
        context.on("console", note)
        context.on("weberror", lambda error: page_problems.append(f"script: {error.error}"))
        return context.new_page()

    yield open_page
    for context in contexts:
        context.close()


@pytest.fixture
def page(new_page):
    return new_page()


def wait_for_rest(page):
    """Until the page has loaded, and no suggestion, preview or swap is on its way."""
    page.wait_for_load_state()
    expect(page.locator("html[aria-disabled]")).to_have_count(0)


def _is_refused_page(message):
    """Chromium logs a page's own 4xx status, which is an answer for the test to judge."""
    if not re.match(r"Failed to load resource: .* status of 4\d\d", message.text):
        return False
    source = urlsplit(message.location.get("url", ""))
    return message.page is not None and source.path == urlsplit(message.page.url).path
