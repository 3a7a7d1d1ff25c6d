"""Putting files on records, for tests of what shows them."""

from django.core.files.uploadedfile import SimpleUploadedFile

from kb.exchange.uploads import store_upload
from tests.support.pictures import picture
from tests.support.world import add


def distinct_picture(name, format="JPEG", **options):
    """A small picture whose bytes no other name gives."""
    number = sum(place * ord(letter) for place, letter in enumerate(name, 1))
    return picture(format, (40 + number % 97, 30 + number % 89), **options)


def chosen(name, content=None, **options):
    """A file as a form's input sends it."""
    content = distinct_picture(name, **options) if content is None else content
    return SimpleUploadedFile(name, content)


def attach(world, record, name, content=None, *, field="schema:image", **more):
    """The version by which ann has put this file on the record."""
    upload = store_upload(by=world.ann, name=name, chunks=[content or distinct_picture(name)])
    return world.fact(add(record, field, {"file": str(upload.uuid)}, **more), by=world.ann)
