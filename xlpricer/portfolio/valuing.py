"""Valuing a policy file from end to end, in bounded memory."""

import gc
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from xlpricer.elementwise import Array
from xlpricer.errors import XlpricerError
from xlpricer.formulas.book import Block, BookValuation
from xlpricer.memory import collector_paused
from xlpricer.portfolio.policy_file import PolicyFile, Rows, open_policies
from xlpricer.portfolio.writers import open_writer
from xlpricer.words import key

_ADDED = ("premium", "reserve")
_NUMBERS = ("age", "term", "pay_term", "benefit", "duration")


@collector_paused()
def value_file(
    source: Path,
    sheet: str | None,
    target: Path,
    book: BookValuation,
    on_bad_row: Callable[[str], None],
    on_progress: Callable[[float], None],
) -> int:
    """Write every row, a bad one without premium and reserve, and return how many are bad."""
    if target.exists() and source.exists() and target.samefile(source):
        raise XlpricerError(f"{target.name} is the policy file itself, whose titles and other sheets would be lost: name another.")
    bad = total = 0
    with open_policies(source, sheet) as policies, open_writer(target) as write:
        write([[name] for name in _header(policies)])
        for rows in policies.blocks():
            block = book.add({field: rows.columns[at] for field, at in policies.fields.items()}, rows.rejected)
            write(_output_columns(policies, rows, block))
            for at in sorted(block.faults):
                name = _whole(rows.columns[policies.fields["policy"]][at]) if "policy" in policies.fields else ""
                on_bad_row(f"Row {rows.numbers[at]}{f' (policy {name})' if name else ''}: {block.faults[at]}")
            bad, total = bad + len(block.faults), total + len(rows.numbers)
            on_progress(policies.share_read)
            gc.collect(0)  # what bad rows leave behind
        if not total:
            raise XlpricerError(f"{source.name} has a header, but no policy under it: add a row for each.")
    return bad


def _header(policies: PolicyFile) -> list[str]:
    known = {at: field for field, at in policies.fields.items()}
    return [known.get(at, f"{name}_input" if key(name) in _ADDED else name) for at, name in enumerate(policies.header)] + [*_ADDED]


def _output_columns(policies: PolicyFile, rows: Rows, block: Block) -> list[Sequence[Any]]:
    """A valued row has its numbers as they were understood; a bad row, as they were typed."""
    columns: list[Sequence[Any]] = [list(map(_whole, column)) if type(column[0]) is float else column for column in rows.columns]
    for field in set(_NUMBERS) & set(policies.fields):
        typed = columns[policies.fields[field]]
        understood = _listed(block.columns[field].values)
        for at in block.faults:
            understood[at] = typed[at]
        columns[policies.fields[field]] = understood
    return [*columns, *(_listed(values + 0.0) for values in block.values.T)]


def _listed(values: Array) -> list[Any]:
    """Whole numbers without a decimal point, and None for a blank."""
    blank = ~np.isfinite(values)
    known = np.where(blank, 0, values)
    listed = (known.astype(np.int64) if ((known % 1 == 0) & (abs(known) < 1e15)).all() else known).tolist()
    for at in np.flatnonzero(blank).tolist():
        listed[at] = None
    return listed


def _whole(cell: Any) -> Any:
    return int(cell) if type(cell) is float and cell.is_integer() else cell
