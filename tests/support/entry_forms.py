"""Filling in the whole-record form by its labels."""

import re
from html import unescape

from django.utils.html import strip_tags


def input_called(page, label):
    """The name of the input with this label, which may go on to say that it is expected."""
    for id, words in re.findall(r'<label for="([^"]+)">(.*?)</label>', page.html, re.DOTALL):
        if unescape(strip_tags(words)).removesuffix(" expected") == label:
            return id.partition("-")[2]
    raise LookupError(f"The form has no input called {label!r}.")


def fill(page, answers, action="send", **typed):
    named = {input_called(page, label): answer for label, answer in answers.items()}
    return page.send(action, **named, **typed)


def held(page, label):
    return page.values[input_called(page, label)]
