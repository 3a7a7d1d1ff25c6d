"""Small workbooks of each kind. A cell is a value, or a number with its format."""

import io
import zipfile

import xlsxwriter
import xlwt

from tests.robustness.packing import zipped
from tests.support.cases import CASES

_ODF = ("office", "table", "text", "style", "number", "xlink", "calcext")


def xlsx(rows, *, merged=(), from_1904=False, then=None):
    """`merged` has each range's first and last row and its first and last column."""
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"date_1904": from_1904, "in_memory": True}) as book:
        sheet = book.add_worksheet("Sheet")
        for top, bottom, left, right in merged:
            sheet.merge_range(top, left, bottom, right, "")
        for row, column, value, code in _cells(rows):
            sheet.write(row, column, value, book.add_format({"num_format": code}) if code else None)
        if then:
            then(sheet)
    return out.getvalue()


def xls(rows, *, merged=(), from_1904=False, then=None):
    book, out = xlwt.Workbook(encoding="utf-8"), io.BytesIO()
    book.dates_1904 = from_1904
    sheet = book.add_sheet("Sheet", cell_overwrite_ok=True)
    for each in merged:
        sheet.merge(*each)
    for row, column, value, code in _cells(rows):
        sheet.write(row, column, value, xlwt.easyxf(num_format_str=code or "General"))
    if then:
        then(sheet)
    book.save(out)
    return out.getvalue()


def ods(table, styles="", prolog=""):
    names = " ".join(f'xmlns:{name}="urn:example:{name}"' for name in _ODF)
    content = (
        f"{prolog}<office:document-content {names}>"
        f"<office:automatic-styles>{styles}</office:automatic-styles>"
        f'<office:body><office:spreadsheet><table:table table:name="Sheet">{table}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": content,
        }
    )


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _cells(rows):
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            if cell != "":
                yield row, column, *(cell if isinstance(cell, tuple) else (cell, ""))


OTHER_KINDS = {
    "ods": (CASES / "tables/objects.ods").read_bytes(),
    "xls": xls([["id", "name", "born"], [1, "Ida Marsh", (-18095, "dd/mm/yyyy")]]),
}
