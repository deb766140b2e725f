"""Spreadsheet files made in memory."""

import io
import zipfile

import xlsxwriter


def workbook(rows=None, formats=None, **sheets):
    """`formats` gives a column's number format. A tuple is a formula and its stored result."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        styles = {at: book.add_format({"num_format": code}) for at, code in (formats or {}).items()}
        for name, table in (sheets or {"Folha": rows}).items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(table):
                for column, cell in enumerate(row):
                    if isinstance(cell, tuple):
                        sheet.write_formula(number, column, cell[0], None, cell[1])
                    else:
                        sheet.write(number, column, cell, styles.get(column))
    return content.getvalue()


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as package:
        for name, part in parts.items():
            package.writestr(name, part)
    return content.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as package:
        return {name: package.read(name) for name in package.namelist()}


def ods(rows_xml, styles_xml=""):
    """An OpenDocument spreadsheet around the XML of its rows."""
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "content.xml": f"<office:document-content>{styles_xml}<office:body><office:spreadsheet>"
            f'<table:table table:name="Folha">{rows_xml}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        }
    )
