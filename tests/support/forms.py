"""Sending a page's form the way a browser without JavaScript would."""

from html.parser import HTMLParser

HOSTILE = "<script>alert(1)</script>\"'><img src=x onerror=alert(1)> مرحبا 🙂 javascript:alert(1)"


class _Forms(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.forms, self._open = [{}], None
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        attrs, fields = dict(attrs), self.forms[-1]
        if tag == "form":
            self.forms.append({})
        elif tag in ("select", "textarea"):
            self._open = attrs.get("name")
        elif tag == "option" and ("selected" in attrs or self._open not in fields):
            fields[self._open] = attrs["value"]
        elif tag == "input" and "name" in attrs:
            if attrs.get("type") not in ("checkbox", "radio"):
                fields[attrs["name"]] = attrs.get("value", "")
            elif "checked" in attrs:
                fields[attrs["name"]] = attrs.get("value", "on")

    def handle_data(self, data):
        if self._open and self.lasttag == "textarea":
            self.forms[-1][self._open] = data.strip()

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self._open = None


def untouched(html, having):
    """What the form with the field `having` would send as it is."""
    return next(fields for fields in _Forms(html).forms if having in fields)


def send(client, url, having, **changes):
    return client.post(url, untouched(client.get(url).text, having) | changes)


def assert_harmless(response):
    """The page shows HOSTILE, as text only."""
    assert "&lt;script&gt;alert(1)" in response.text and "مرحبا 🙂" in response.text
    for live in ("<script>alert", "<img src=x", 'href="javascript:'):
        assert live not in response.text
