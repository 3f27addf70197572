"""Solves f(x) = target for many cases at once, where f may have steps, turns, and impossible regions."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._result import BLOCK
from ._steps import Value
from ._tables import Floats

WIDE = np.logspace(-9, 8, 17 * 12 + 1)


class Search(NamedTuple):
    """For each case, NaN where there is none."""

    first: Floats
    last: Floats
    #: Where f jumps across the target.
    step: Floats
    lowest: Floats
    highest: Floats


def search(
    f: Callable[[Floats, dict[str, Value]], Value], inputs: Mapping[str, Value], target: Value, grid: Floats
) -> Search:
    """Scan the grid for brackets, then close each with SciPy. `f(x, inputs)` is NaN where x is impossible."""
    from scipy.optimize.elementwise import find_root

    shape = np.broadcast_shapes(np.shape(target), *map(np.shape, inputs.values()))
    flat = {name: np.broadcast_to(x, shape).ravel() if np.ndim(x) else x for name, x in inputs.items()}
    target = np.broadcast_to(target, shape).ravel()

    def miss(x: Floats, case: NDArray[Any]) -> Floats:
        case, y = case.astype(int), np.empty(x.size)
        for start in range(0, x.size, BLOCK):
            part = slice(start, start + BLOCK)
            y[part] = f(x[part], {name: v[case[part]] if np.ndim(v) else v for name, v in flat.items()})
        return np.where(abs(y - target[case]) <= 1e-14 * abs(target[case]), 0, y - target[case])

    x = np.tile(grid, (target.size, 1))
    y = miss(x.ravel(), np.arange(target.size).repeat(grid.size)).reshape(x.shape)
    for side in (1, -1):  # move each impossible point next to a possible one onto the edge between them
        xs, ys = x[:, ::side], y[:, ::side]
        case, at = np.nonzero(np.isfinite(ys[:, :-1]) & ~np.isfinite(ys[:, 1:]))
        good, bad = xs[case, at], xs[case, at + 1]
        for _ in range(52 if case.size else 0):
            middle = (good + bad) / 2
            possible = np.isfinite(miss(middle, case))
            good, bad = np.where(possible, middle, good), np.where(possible, bad, middle)
        xs[case, at + 1], ys[case, at + 1] = good, miss(good, case)

    none = np.full(target.size, np.nan)
    case, at = np.nonzero(np.sign(y[:, :-1]) * np.sign(y[:, 1:]) <= 0)
    found = Search(none, none.copy(), none.copy(), np.fmin.reduce(y, 1) + target, np.fmax.reduce(y, 1) + target)
    if case.size:
        root = find_root(miss, (x[case, at], x[case, at + 1]), args=(case,), maxiter=300)
        scale = np.where(target[case] == 0, np.fmax(abs(y[case, at]), abs(y[case, at + 1])), abs(target[case]))
        exact = abs(root.f_x) <= 1e-9 * scale
        np.fmin.at(found.first, case[exact], root.x[exact])
        np.fmax.at(found.last, case[exact], root.x[exact])
        np.fmin.at(found.step, case[~exact], root.x[~exact])
    return Search(*(values.reshape(shape)[()] for values in found))
