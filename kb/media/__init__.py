"""Sized copies of pictures and PDF pages, and what can be read from an uploaded file.

Start with `details.py`, for what is known of a file, and `copies.py`. `preparing.py` is the
workers' part. No file is decoded here: `decoder.py` hands that to a capped child process.
Nothing here knows about access, so the caller finds the upload through a lens.
"""

from kb.decoding.limits import MAX_PIXELS
from kb.media.checks import check_file
from kb.media.sizes import SIZES

__all__ = ["MAX_PIXELS", "SIZES", "check_file"]
