"""Writing valued policies block by block, as CSV or xlsx. Text stays text in both."""

import csv
import datetime
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from xlpricer import limits
from xlpricer.errors import XlpricerError
from xlpricer.saving import csv_safe, whole_file

Write = Callable[[Sequence[Sequence[Any]]], None]  # takes columns
_MAY_START_A_FORMULA = re.compile(r"\n\s*[-=+@]|\n[\t\r]")
_EXCEL_ROWS = 1_048_576


@contextmanager
def open_writer(path: Path) -> Iterator[Write]:
    writers = {".csv": _csv_writer, ".xlsx": _xlsx_writer}
    if path.suffix.lower() not in writers:
        raise XlpricerError(f"{path.name} would not open under that name: end it in .csv or .xlsx.")
    with whole_file(path) as scratch, writers[path.suffix.lower()](scratch) as write:
        yield write


@contextmanager
def _csv_writer(path: Path) -> Iterator[Write]:
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        yield lambda columns: writer.writerows(zip(*map(_as_safe_text, columns)))


def _as_safe_text(column: Sequence[Any]) -> Sequence[Any]:
    kinds = set(map(type, column))
    if str not in kinds or (kinds == {str} and not _MAY_START_A_FORMULA.search("\n" + "\n".join(column))):
        return column
    return [csv_safe(cell) if isinstance(cell, str) else cell for cell in column]


@contextmanager
def _xlsx_writer(path: Path) -> Iterator[Write]:
    import xlsxwriter

    with xlsxwriter.Workbook(path, {"constant_memory": True, "default_date_format": "yyyy-mm-dd"}) as book:
        sheet, written = book.add_worksheet("Policies"), 0
        sheet.set_column(0, 30, 16)
        sheet.freeze_panes(1, 0)

        def write(columns: Sequence[Sequence[Any]]) -> None:
            nonlocal written
            limits.require_within(written + len(columns[0]), _EXCEL_ROWS, "The rows of the xlsx file", "write a .csv file")
            for row in zip(*columns):
                for column, cell in enumerate(row):
                    if isinstance(cell, int | float | datetime.date):
                        sheet.write(written, column, cell)
                    elif cell:
                        sheet.write_string(written, column, str(cell))
                written += 1

        yield write
