"""Filling in a page's form as a browser without JavaScript would."""

import re
from html.parser import HTMLParser

from django.test import Client
from django.utils.html import strip_tags

_BLOCK = re.compile(r"<(?=(p|div|dd|dt|li)\b)")


class _Controls(HTMLParser):
    """What the page's editing form would send if it were left alone."""

    def __init__(self, html):
        super().__init__()
        self.values, self.names, self.invalid = {}, set(), set()
        self._inside, self._open = False, None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        attrs = dict(attributes)
        if tag == "form":
            self._inside = "editor" in attrs.get("class", "").split()
        if not self._inside:
            return
        name, kind = attrs.get("name"), attrs.get("type")
        if name:
            self.names.add(name)
        if attrs.get("aria-invalid"):
            self.invalid.add(name)
        if tag in ("textarea", "select"):
            self._open = tag, name
        elif tag == "option" and not self._open:
            pass  # A datalist only suggests.
        elif tag == "option" and ("selected" in attrs or self._open[1] not in self.values):
            self.values[self._open[1]] = attrs["value"]
        elif tag == "input" and kind in ("radio", "checkbox"):
            if "checked" in attrs:
                self.values[name] = attrs.get("value", "on")
        elif tag == "input" and kind != "file":
            self.values[name] = attrs.get("value", "")

    def handle_data(self, data):
        if self._open and self._open[0] == "textarea":
            self.values[self._open[1]] = data.removeprefix("\n").replace("\n", "\r\n")

    def handle_endtag(self, tag):
        if tag in ("textarea", "select"):
            self._open = None


class FormPage:
    def __init__(self, client, response):
        self.client, self.response, self.status = client, response, response.status_code
        self.html = response.content.decode()
        self.text = " ".join(strip_tags(_BLOCK.sub(" <", self.html)).split())
        self.path = response.request["PATH_INFO"]
        controls = _Controls(self.html)
        self.values, self.names, self.invalid = controls.values, controls.names, controls.invalid

    def send(self, action="send", **typed):
        assert typed.keys() <= self.names, f"The form has no {typed.keys() - self.names}"
        data = {**self.values, **typed, "action": action}
        return FormPage(self.client, self.client.post(self.path, data, follow=True))


def visit(user, path, **options):
    """The page at `path`, for a user or for a visitor (None)."""
    client = Client()
    if user:
        client.force_login(user)
    return FormPage(client, client.get(path, **options))
