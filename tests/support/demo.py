"""A real server with the demo, for the browser tests of one module."""

import re
from contextlib import closing

import pytest

from tests.support.browsing import leave_by
from tests.support.site import Site


@pytest.fixture(scope="module")
def served_demo(site_template, tmp_path_factory):
    with closing(Site(tmp_path_factory.mktemp("demo"), template=site_template)) as site:
        site.serve("--demo")
        site.run("work", "--once")  # The server's own worker may not have caught up yet.
        yield site


def printed_passwords(site):
    return dict(re.findall(r"(?m)^  (\w+) +(\S{12})  ", site.server.output))


def sign_in(page, site, name):
    page.goto(f"{site.url}/accounts/login/")
    page.fill("[name=login]", name)
    page.fill("[name=password]", printed_passwords(site)[name])
    leave_by(page.locator("main form button").first)
    assert page.url == f"{site.url}/"


def record_id(site, name):
    return site.api().get("search/", params={"q": name}).json()["results"][0]["id"]
