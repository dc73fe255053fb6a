"""Times SymPy on each line of a file: peer.py solve|solveset|summation FILE."""

import signal
import sys
import time
from collections.abc import Callable
from pathlib import Path
from types import FrameType

import sympy
from sympy.core.cache import clear_cache

# A problem that takes longer counts as taking this long, which can only flatter SymPy.
MOST_SECONDS = 2

X = sympy.Symbol("x", real=True)
NAMES = {
    "x": X,
    "e": sympy.E,
    "log": lambda base, value: sympy.log(value, base),
    "arcsin": sympy.asin,
    "arctan": sympy.atan,
    "binom": sympy.binomial,
    "fib": sympy.fibonacci,
    **{name: sympy.Symbol(name, integer=True, nonnegative=True) for name in "imn"},
}


class OutOfTime(BaseException):
    """Not an Exception, which SymPy would catch."""


def interrupt(_signal: int, _frame: FrameType | None) -> None:
    raise OutOfTime


def prepare(function: str, problem: str) -> Callable[[], object]:
    """Reads the problem, which is not timed."""
    if function == "summation":
        body, *bounds = sympy.sympify(problem, locals=NAMES)
        return lambda: sympy.summation(body, tuple(bounds))
    left, right = (sympy.sympify(side, locals=NAMES) for side in problem.split("="))
    if function == "solve":
        return lambda: sympy.solve(left - right, X)
    return lambda: sympy.solveset(left - right, X, sympy.S.Reals)


def timed(work: Callable[[], object]) -> tuple[float, bool]:
    """The seconds taken, and whether there was an answer. The answer is not checked."""
    clear_cache()
    signal.alarm(MOST_SECONDS)
    start = time.process_time()
    try:
        result = work()
    except (Exception, OutOfTime):
        result = None
    seconds = time.process_time() - start
    signal.alarm(0)
    is_open = isinstance(result, sympy.Basic) and result.has(sympy.Sum, sympy.ConditionSet)
    return seconds, result is not None and not is_open


def main(function: str, file: str) -> None:
    signal.signal(signal.SIGALRM, interrupt)
    for problem in Path(file).read_text().splitlines():
        work = prepare(function, problem)
        # The first run may import modules, so a quick one is run again.
        seconds, solved = timed(work)
        if seconds < MOST_SECONDS / 2:
            seconds, solved = timed(work)
        print("timed", seconds, "solved" if solved else "unknown")


if __name__ == "__main__":
    main(*sys.argv[1:])
