from pathlib import Path
from urllib.parse import urlsplit

import pytest
from csp.utils import build_policy
from django.contrib.staticfiles import finders
from django.template import engines

RECORDS = [
    {"id": "1", "label": "Anne Brontë", "hint": "Person", "url": "/nodes/1/"},
    {"id": "2", "label": "<b>Emily</b>", "hint": "", "url": "javascript:alert(1)"},
]


@pytest.fixture
def show(page, rf):
    """Open markup inside the real frame, under the real policy. `answers` maps paths to replies."""

    def open_markup(markup, answers=None):
        source = '{% extends "base.html" %}{% block content %}' + markup + "{% endblock %}"
        html = engines["django"].from_string(source).render(request=rf.get("/"))
        headers = {"Content-Security-Policy": build_policy(), "Content-Type": "text/html"}
        replies = {"/suggest/": {"json": {"results": RECORDS}}, **(answers or {})}

        def answer(route):
            path = urlsplit(route.request.url).path
            if path.startswith("/static/"):
                route.fulfill(path=Path(finders.find(path.removeprefix("/static/"))))
            else:
                route.fulfill(**replies.get(path, {"body": html, "headers": headers}))

        page.route("http://localhost/**", answer)
        page.goto("http://localhost/")
        return page

    return open_markup
