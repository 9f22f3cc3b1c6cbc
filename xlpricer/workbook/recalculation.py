"""The steps that `calc`, `report` and `demo` share."""

from collections.abc import Iterable
from pathlib import Path

from xlpricer.workbook.calculation import Calculation, calculate
from xlpricer.workbook.document import Document
from xlpricer.workbook.settings import apply_setting
from xlpricer.workbook.storing import store


def recalculate(path: Path, settings: Iterable[str] = ()) -> tuple[Document, Calculation]:
    """Open the workbook, change the inputs named, and calculate it. The file is not touched."""
    document = Document.open(path)
    for setting in settings:
        apply_setting(document, setting)
    return document, calculate(document.book)


def with_fresh_values(document: Document, calculation: Calculation, freeze: bool = False) -> bytes:
    store(document, calculation, freeze)
    return document.to_bytes()
