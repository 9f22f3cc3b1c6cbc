"""A file of policies, read a block of rows at a time."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import Any

from xlpricer.errors import XlpricerError
from xlpricer.reading.files import is_spreadsheet, spreadsheet_rows
from xlpricer.reading.policies import TITLE_ROWS, find_header
from xlpricer.reading.text_files import open_text, text_rows

BLOCK_ROWS = 100_000


@dataclass
class Rows:
    numbers: list[int]  # as a spreadsheet would number them
    columns: list[tuple[Any, ...]]
    rejected: dict[int, XlpricerError]  # by position in the block


class PolicyFile:
    def __init__(self, rows: Iterator[list[Any]], name: str, share_read: Callable[[int], float]) -> None:
        start = list(islice(rows, TITLE_ROWS))
        top, self.fields = find_header(start, name)
        self.header = [str(cell).strip() for cell in start[top]]
        while not self.header[-1]:
            self.header.pop()
        self._rows, self._row, self._share_read = chain(start[top + 1 :], rows), top + 1, share_read

    @property
    def share_read(self) -> float:
        return self._share_read(self._row)

    def blocks(self) -> Iterator[Rows]:
        """Blank rows are passed over. A row of the wrong length is kept, and rejected: its cells may have slipped."""
        width = len(self.header)
        needed = max(at for field, at in self.fields.items() if field not in ("method", "allowance")) + 1
        while rows := list(islice(self._rows, BLOCK_ROWS)):
            numbers, rejected = list(range(self._row + 1, self._row + len(rows) + 1)), {}
            self._row += len(rows)
            if set(map(len, rows)) != {width} or not all(map(any, rows)):
                kept = [at for at, row in enumerate(rows) if any(str(cell).strip() for cell in row)]
                numbers, rows = [numbers[at] for at in kept], [rows[at] for at in kept]
                for at, row in enumerate(rows):
                    if len(row) < needed or any(str(cell).strip() for cell in row[width:]):
                        rejected[at] = XlpricerError(
                            f"The row has {len(row)} fields, but the header has {width}: check its separators and quotation marks."
                        )
                    rows[at] = (row + [""] * width)[:width]
            if rows:
                yield Rows(numbers, list(zip(*rows)), rejected)


@contextmanager
def open_policies(path: Path, sheet: str | None) -> Iterator[PolicyFile]:
    if is_spreadsheet(path):
        yield _from_spreadsheet(path, sheet)
        return
    with open_text(path) as file:
        size = path.stat().st_size
        yield PolicyFile(text_rows(file, path.name)[1], path.name, lambda _: os.lseek(file.fileno(), 0, os.SEEK_CUR) / size)


def _from_spreadsheet(path: Path, sheet: str | None) -> PolicyFile:
    found, errors = {}, [XlpricerError(f"{path.name} has no visible sheet: name one with --sheet.")]
    for name, rows in spreadsheet_rows(path, sheet).items():
        try:
            found[name] = PolicyFile(iter(rows), path.name, len(rows).__rtruediv__)
        except XlpricerError as error:
            errors.append(error)
    if len(found) > 1:
        raise XlpricerError(f"{path.name} has policies on the sheets {' and '.join(found)}: choose one with --sheet.")
    if not found:
        raise errors[min(1, len(errors) - 1)]
    return found.popitem()[1]
