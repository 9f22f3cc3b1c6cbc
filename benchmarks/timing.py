"""Timing two things side by side, and one line of the results."""

import time
from collections.abc import Callable
from typing import Any, NamedTuple


class Line(NamedTuple):
    work: str
    ours: str
    peer: str
    ratio: str
    target: str
    met: bool

    def __str__(self) -> str:
        return f"| {' | '.join(self[:5])} | {'met' if self.met else 'MISSED'} |"


def side_by_side(*works: Callable[[], Any], rounds: int = 7, calls: int = 1) -> list[tuple[float, Any]]:
    """Each one's best time for a call, and its answer. They take turns, so that a busy machine slows both."""
    best, answers = [float("inf")] * len(works), [None] * len(works)
    for _ in range(rounds):
        for at, work in enumerate(works):
            start = time.perf_counter()
            for _ in range(calls):
                answers[at] = work()
            best[at] = min(best[at], (time.perf_counter() - start) / calls)
    return list(zip(best, answers))


def faster(work: str, ours: float, peer: str, theirs: float, target: float) -> Line:
    return Line(
        work,
        shown(ours),
        f"{peer}: {shown(theirs)}",
        f"{theirs / ours:.1f}x as fast",
        f"{target:g}x as fast",
        theirs / ours >= target,
    )


def within(work: str, ours: float, peer: str, theirs: float, target: float) -> Line:
    return Line(
        work,
        shown(ours),
        f"{peer}: {shown(theirs)}",
        f"{ours / theirs:.2f}x the time",
        f"within {target:g}x",
        ours / theirs <= target,
    )


def shown(seconds: float) -> str:
    return (
        f"{seconds:.3g} s"
        if seconds >= 1
        else f"{seconds * 1e3:.3g} ms"
        if seconds >= 1e-3
        else f"{seconds * 1e6:.3g} us"
    )
