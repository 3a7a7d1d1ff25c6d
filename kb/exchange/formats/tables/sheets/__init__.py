"""What a workbook's sheet displays, beyond the bare values that its cells store.

Start with `display.py`. `xlsx.py`, `ods.py` and `xls.py` each fill a `Display` from one kind of
file, and `kb.exchange.formats.tables.workbook` lays it over the values.
"""
