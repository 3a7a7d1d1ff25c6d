"""Small archives and workbooks, the same bytes each time."""

import io
import zipfile

from kb.exchange.formats.tables import write_table

SHEET = "xl/worksheets/sheet1.xml"


def zipped(members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return out.getvalue()


def workbook_parts():
    out = io.BytesIO()
    write_table(["name", "born"], [["Anne", "1820"], ["Emily", "1818"]], out, format="xlsx")
    with zipfile.ZipFile(out) as archive:
        return {n: archive.read(n) for n in archive.namelist() if not n.startswith("docProps")}


def workbook(more_rows):
    parts = workbook_parts()
    sheet = parts[SHEET].decode().replace("</sheetData>", f"{more_rows}</sheetData>")
    return zipped({**parts, SHEET: sheet})
