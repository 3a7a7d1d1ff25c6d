"""Decoding CSV and TSV text, detecting its separator and splitting it into rows."""

import csv
import io
import re
from array import array
from collections import Counter
from contextlib import suppress
from itertools import islice

from kb.exchange.formats import FormatError
from kb.exchange.formats.code_pages import decode_as, find_code_page, is_damaged_utf8, is_utf8
from kb.exchange.formats.questions import OptionNeeded
from kb.exchange.formats.tables.quoting import with_stray_quotes
from kb.exchange.formats.tables.writer import unguarded
from kb.exchange.formats.unicode_text import as_utf8
from kb.values import MAX_TEXT_LENGTH
from kb.values.translation import gettext as _

SEPARATORS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|"}
_RARE_SEPARATORS = "#^~§¦\x1f"
_WEB_PAGE = re.compile(r"\s*(?:<\?xml|<!doctype|<html|<head|<body|<table|<!--)", re.IGNORECASE)
_SAMPLE_ROWS = 200

csv.field_size_limit(max(csv.field_size_limit(), MAX_TEXT_LENGTH))


def decode(data: bytes, encoding: str, warnings: list[str]) -> str:
    marked = data.startswith((b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff")) or b"\0" in data[:4]
    binary = data.startswith((b"%PDF-", b"PK\x03\x04", b"\x1f\x8b", b"{\\rtf"))
    if marked or binary or is_utf8(data) or (not encoding and is_damaged_utf8(data)):
        text = b"".join(as_utf8(iter([data]))).decode()
    elif b"\0" in data:
        raise FormatError(_("This is not a text file or a workbook. Save it as CSV or XLSX."))
    elif encoding:
        text = decode_as(data, encoding)
    else:
        encoding = find_code_page(data)
        warnings.append(
            _("The file is not UTF-8. It was read as %(encoding)s.") % {"encoding": encoding}
        )
        text = decode_as(data, encoding)
    text = text.lstrip("\ufeff").rstrip("\x1a\0").replace("\r\n", "\n").replace("\r", "\n")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise FormatError(_("The text has a NUL character, so the file may be damaged."), line=line)
    if _WEB_PAGE.match(text):
        raise FormatError(
            _("This is a web page or XML, not a table. Download the CSV file itself.")
        )
    return text


def split(text: str, separator: str, quoted_lines: str = "") -> tuple[list[list[str]], str]:
    """The rows, empty ones included, and the separator that divides them."""
    if hint := re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE):
        separator, text = separator or hint[1], text[hint.end() :]
    separator = SEPARATORS.get(separator, separator) or _detect(text)
    if len(separator) != 1 or separator in '"\r\n':
        message = _("A separator is one character, or comma, semicolon, tab or bar.")
        raise OptionNeeded(message, option="separator")
    rows: list[list[str]] = []
    ends = array("i")
    # A quotation mark that never closes swallows the mark that is added here.
    reader = csv.reader(io.StringIO(f"{text}\n\x1a"), delimiter=separator, skipinitialspace=True)
    with suppress(csv.Error):
        for row in reader:
            rows.append([unguarded(cell.strip()) for cell in row])
            ends.append(reader.line_num)
    if not rows or rows[-1] != ["\x1a"]:
        swallowed = bool(rows and rows[-1] and rows[-1][-1].endswith("\x1a"))
        raise FormatError(
            _(
                "Row %(row)s has a quotation mark that is never closed, or a cell that is too "
                "long. The file may be cut off."
            )
            % {"row": len(rows) + (not swallowed)}
        )
    return with_stray_quotes(rows[:-1], ends, text, separator, quoted_lines), separator


def _detect(text: str) -> str:
    """The separator that gives most rows one width, and then the greatest width."""

    def regularity(separator: str) -> tuple[float, int]:
        reader = csv.reader(io.StringIO(text[:500_000]), delimiter=separator, skipinitialspace=True)
        widths: Counter[int] = Counter()
        with suppress(csv.Error):
            widths.update(len(row) for row in islice(filter(None, reader), _SAMPLE_ROWS))
        fits = [(count, width) for width, count in widths.items() if width > 1]
        count, width = max(fits, default=(0, 0))
        return count / max(widths.total(), 1), width

    best = max(SEPARATORS.values(), key=regularity)
    first = text.lstrip().partition("\n")[0]
    if best not in first:
        for rare in _RARE_SEPARATORS:
            if rare in first and all(first.split(rare)) and regularity(rare)[0] == 1:
                message = _("The columns seem to have “%(sign)s” between them. Give the separator.")
                raise OptionNeeded(message % {"sign": rare}, option="separator")
    # In a list of one column, a separator that the heading lacks is part of the values.
    if best not in first and regularity(best)[0] < 0.5:
        return next((each for each in ",;\t" if each not in text), ",")
    return best if regularity(best)[0] else ","
