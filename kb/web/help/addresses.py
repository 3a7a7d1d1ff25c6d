"""Turns the links between the manual's files into addresses on the site."""

import posixpath
import re
from collections.abc import Collection

from django.urls import reverse

CONTENTS = "readme"


def page_name(path: str) -> str:
    """ "volunteers/sharing.md" is "volunteers/sharing", and "../CHANGELOG.md" "changelog"."""
    return path.removeprefix("../").removesuffix(".md").lower()


def page_url(name: str) -> str:
    return reverse("help") if name == CONTENTS else reverse("help-page", args=[name])


def anchor_of(heading: str) -> str:
    """The anchor that GitHub gives a heading, so that one link serves there and here."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def target_of(link: str, path: str) -> str:
    """The file that a relative link in the file at `path` names, from the manual's folder."""
    file = link.partition("#")[0]
    if not file:
        return path
    # A page beside the folder links back into it by the folder's name.
    joined = posixpath.normpath(posixpath.join("docs", posixpath.dirname(path), file))
    return joined.removeprefix("docs/") if joined.startswith("docs/") else f"../{joined}"


def address_of(link: str, path: str, files: Collection[str]) -> str | None:
    """Where a link leads on the site, or None if the site does not serve its file."""
    if link.startswith(("#", "https://", "http://")):
        return link
    target = target_of(link, path)
    if target in files:
        _, mark, anchor = link.partition("#")
        return page_url(page_name(target)) + mark + anchor
    if target.startswith("images/"):
        return reverse("help-picture", args=[target.removeprefix("images/")])
    return reverse("api:schema") if target == "openapi.yaml" else None
