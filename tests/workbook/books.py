"""Small workbooks for tests, written as Excel would save them."""

import zipfile

import openpyxl
import xlsxwriter


def write(path, cells, prepare=None, **options):
    """Formulas are saved with a stale value of 999. '{=...}' is a fixed array, and '#=...' a dynamic one."""
    with xlsxwriter.Workbook(path, options) as book:
        sheet = book.add_worksheet("S")
        for address, content in cells.items():
            if not isinstance(content, str) or "=" not in content[:2]:
                sheet.write(address, content)
            elif content[0] == "=":
                sheet.write_formula(address, content, None, 999)
            else:
                area = address if ":" in address else f"{address}:{address}"
                (sheet.write_array_formula if content[0] == "{" else sheet.write_dynamic_array_formula)(
                    area, content.lstrip("#"), None, 999
                )
        if prepare:
            prepare(book, sheet)
    return path


def parts(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def rewrite(path, changes):
    """`changes` maps a part's name to its new content, or to a pair of old and new bytes."""
    found = parts(path)
    for name, change in changes.items():
        assert isinstance(change, bytes) or change[0] in found[name]
        found[name] = change if isinstance(change, bytes) else found[name].replace(*change)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in found.items():
            archive.writestr(name, content)


def saved(path, sheet="S"):
    return {
        cell.coordinate: cell.value
        for row in openpyxl.load_workbook(path, data_only=True)[sheet]
        for cell in row
        if cell.value is not None
    }
