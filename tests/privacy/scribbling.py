"""Putting a word into everything that a page's form takes, and calling the site from a page."""

import base64
import itertools
import json
from urllib.parse import urlencode, urlsplit

from tests.privacy.asking import text_of
from tests.privacy.newcomers import WORD, WORDING
from tests.support.browser import wait_for_rest
from tests.support.record_files import distinct_picture

_TEXT_CONTROLS = """form => {
  for (const fold of form.querySelectorAll("details")) fold.open = true;
  const kinds = ["text", "textarea", "search", "url", "email", "file"];
  return [...form.elements]
    .filter((each) => kinds.includes(each.type) && each.name && each.checkVisibility())
    .filter((each) => !each.disabled && !each.readOnly)
    .map((each) => [each.name, each.type]);
}"""
_SET = """(form, values) => {
  for (const each of form.elements) {
    const value = values[each.name];
    if (value === undefined || ["submit", "file"].includes(each.type)) continue;
    if (!["radio", "checkbox"].includes(each.type)) each.value = value;
    else if (each.value === String(value)) each.checked = true;
  }
}"""
_VALUES = "form => Object.fromEntries([...new FormData(form)].filter(([, v]) => !v.name))"
# A name that the site does not know is offered as a new record, field or source.
_CHOOSE_NEW = """form => [...form.querySelectorAll('.picker-choices [value^="new"]')]
  .map((choice) => { choice.checked = true; return choice.name.replace(/_id$/, ""); })"""
_AT_FAULT = "form => [...form.querySelectorAll('[aria-invalid=true]')].map((each) => each.name)"
_FETCH = """(requests) => Promise.all(requests.map(async ({ url, file, ...options }) => {
  if (file) (options.body = new FormData()).append("file", new File([file.text], file.name));
  const answer = await fetch(url, options);
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([await answer.arrayBuffer()]));
  await new Promise((done) => { reader.onload = done; });
  const content = reader.result.split(",")[1] ?? "";
  return [answer.status, answer.redirected, [...answer.headers].join("\\n"), content];
}))"""
_COMPLAINTS = "#messages .error, form [role=alert], .errorlist, .picker-choices, [data-problem]"
_AT_ONCE = 50


def turtle(word):
    label = "<http://www.w3.org/2000/01/rdf-schema#label>"
    return f'<https://example.org/{word}> {label} "{word}" .'


class Scribbler:
    """Each use has its own ending to the word, so a leak names the way that it came by."""

    def __init__(self, remote):
        self.remote, self.ways, self._numbers = remote, {}, itertools.count(100)

    def word_for(self, way):
        word = f"{WORD}{next(self._numbers)}"
        self.ways[word] = way
        return word

    def address(self, word):
        """Of a file that holds the word, since the site fetches some addresses."""
        headers = {"Content-Type": "text/turtle"}
        self.remote.pages[f"/{word}.ttl"] = (200, headers, turtle(word).encode())
        return f"{self.remote.url}/{word}.ttl"

    def send(self, form, way, values, *, sparing=()):
        """Fill in every text control but those in `sparing`, and send until the site takes it.

        A control that refuses the word, as a date does, gets back what `values` or the page gave.
        """
        form.evaluate(_SET, values)
        plain, spared, chosen = form.evaluate(_VALUES), set(sparing), set()
        controls = dict(form.evaluate(_TEXT_CONTROLS))
        words = {name: self.word_for(f"{way}: {name}") for name in controls}
        due = [name for name in controls if name not in spared]
        while True:
            for name in due:
                self._enter(
                    form.locator(f'[name="{name}"]').first, name, controls[name], words[name]
                )
            if (complaint := _submit(form, values)) is None:
                return
            new = set(form.evaluate(_CHOOSE_NEW)) - chosen
            left = words.keys() - new - spared
            marked = form.evaluate(_AT_FAULT)
            refusing = {name for name in left if name in marked or words[name] in complaint}
            if not new and not refusing and not (refusing := left - WORDING):
                raise Refused(complaint)
            chosen, spared = chosen | new, spared | refusing
            parts = (name + end for name in refusing for end in ("", "_for", "_id"))
            form.evaluate(_SET, {name: plain.get(name, "") for name in parts})
            # A page that is shown again has lost its files.
            shown = form.evaluate(_TEXT_CONTROLS)
            due = [name for name, kind in shown if kind == "file" and name in words.keys() - spared]

    def _enter(self, control, name, kind, word):
        if kind == "file" and control.get_attribute("multiple") is not None:
            # Pictures are sent as they are chosen, and each gets a row with a caption.
            file = {"name": f"{word}.jpg", "mimeType": "image/jpeg"}
            control.set_input_files(file | {"buffer": distinct_picture(word)})
            control.page.locator('input[name^="caption_"]').first.fill(word)
            return
        if kind == "file":
            file = {"name": f"{word}.ttl", "mimeType": "text/turtle"}
            control.set_input_files(file | {"buffer": turtle(word).encode()})
            return
        if name.endswith("url"):
            word = self.address(word)
        # Forced, or each control would wait for the preview of the one before.
        control.fill(f"{word}@example.org" if kind == "email" else word, force=True)


class Refused(Exception):
    """The site would not take the write. Its answer is the message."""


def _submit(form, values):
    """What the site complained of when it showed the form again, or None if it took it."""
    page = form.page
    named = [
        f'[name="{name}"][value="{values[name]}"]' for name in ("action", "vote") if name in values
    ]
    choices = (*named, '[value="send"]', ':not([type="button"], [value="preview"])')
    button = next(found for each in choices if (found := form.locator(f"button{each}")).count())
    if target := form.get_attribute("hx-post"):
        with page.expect_response(lambda each: urlsplit(each.url).path == target) as answer:
            button.first.press("Enter")
        if answer.value.status >= 400:
            assert answer.value.status < 500, target
            raise Refused(answer.value.text())
        wait_for_rest(page)
    else:
        with page.expect_navigation() as answer:
            button.first.press("Enter")
        assert answer.value.status < 500, page.url
    complaints = page.locator(_COMPLAINTS).all_inner_texts()
    if answer.value.status < 400 and not complaints:
        return None
    if target or answer.value.request.redirected_from or not form.count():
        raise Refused(page.get_by_role("main").inner_text())
    return " ".join(complaints)


def fetch(page, probes):
    """For each, the status, whether it was redirected, and the headers and content as text."""
    cookies = {each["name"]: each["value"] for each in page.context.cookies()}
    token = cookies.get("csrftoken", "")
    for start in range(0, len(probes), _AT_ONCE):
        requests = [_request(each, token) for each in probes[start : start + _AT_ONCE]]
        for status, redirected, headers, content in page.evaluate(_FETCH, requests):
            yield status, redirected, f"{headers}\n\n{text_of(base64.b64decode(content))}"


def _request(probe, token):
    request = {"url": f"{probe.path}?{urlencode(probe.query)}", "method": probe.method.upper()}
    if probe.method == "get":
        return request
    headers = {"X-CSRFToken": token}
    if probe.route == "api:files":
        return request | {"headers": headers, "file": probe.body}
    headers["Content-Type"] = probe.media_type or "application/json"
    body = probe.body if probe.media_type else json.dumps(probe.body)
    return request | {"headers": headers, "body": body}
