"""docs/formulas.md."""

from collections import Counter

from xlpricer.formulas import FORMULAS, Formula
from xlpricer.report.reference import Entry, entries

_INTRODUCTION = """\
# Formula reference

<!-- Generated from the registry by `python -m xlpricer.authoring`. -->

Each formula is also a Python function with the same arguments: `=LIFE_PREMIUM(...)` is `xlpricer.life_premium(...)`.
Arguments in brackets may be blank or skipped. [Methods](methods.md) has the rules that all formulas share.
"""


def reference_markdown() -> str:
    uses = Counter((argument.name, argument.help) for formula in FORMULAS.values() for argument in formula.arguments)
    shared: dict[str, str] = {}
    for (name, help), count in uses.most_common():
        if count > 1:
            shared.setdefault(name, help)
    parts = [_INTRODUCTION, "## Shared arguments\n", _arguments(dict(sorted(shared.items())))]
    for category, listed in entries().items():
        parts += [f"## {category}\n", *(_section(entry, shared) for entry in listed)]
    return "\n".join(parts)


def _arguments(helps: dict[str, str]) -> str:
    return "| argument | meaning |\n|---|---|\n" + "".join(f"| `{name}` | {help} |\n" for name, help in helps.items())


def _section(entry: Entry, shared: dict[str, str]) -> str:
    formula: Formula = entry.formula
    own = {argument.name: argument.help for argument in formula.arguments if shared.get(argument.name) != argument.help}
    widths = [max(map(len, column)) for column in zip(*entry.rows)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in entry.rows]
    lines += [f"... and {entry.more_rows} more rows"] * bool(entry.more_rows)
    example = "\n".join(["```", formula.example, *lines, "```"])
    parts = [
        f"### {formula.name}",
        f"`{formula.signature}`",
        formula.summary,
        formula.details,
        _arguments(own).strip() if own else "",
        example,
    ]
    return "\n\n".join(filter(None, parts)) + "\n"
