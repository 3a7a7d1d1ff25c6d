"""ZIPs of pictures, and what a reader then sees of them."""

import io
import zipfile

from kb.lens import Lens
from kb.lens.records.files import files_in, with_words
from tests.support.pictures import picture


def shot(shade, **options):
    """A small JPEG that differs from one of any other shade."""
    return picture(colour=(0, 20 * shade, 200), **options)


def zipped(files):
    """A ZIP of these contents, by name or `ZipInfo`."""
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return out.getvalue()


def files_seen(user=None):
    lens = Lens.of(user)
    return with_words(lens, files_in(lens.arcs()))


def pairs_seen(user=None):
    """The name of each file that the reader sees, after that of its record."""
    return sorted((file.record.label, file.name) for file in files_seen(user))
