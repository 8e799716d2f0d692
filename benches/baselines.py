"""The two methods that the paper compares, in plain doubles and with the same generators.

The transition-function method runs in mpmath too, which gives the exact values.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

import mpmath
import numpy as np
from numpy.typing import NDArray

Number = Any  # a float or an mpmath.mpf
Matrix = NDArray[Any]


@dataclass(frozen=True)
class Arithmetic:
    number: Callable[[float], Number]
    exp: Callable[[Number], Number]
    solve: Callable[[Matrix, Matrix], Matrix]
    dtype: type


def solve_exactly(matrix: Matrix, side: Matrix) -> Matrix:
    return np.array(list(mpmath.lu_solve(mpmath.matrix(matrix.tolist()), side.tolist())))


mpmath.mp.prec = 1500
DOUBLES = Arithmetic(float, math.exp, np.linalg.solve, float)
EXACT = Arithmetic(mpmath.mpf, mpmath.exp, solve_exactly, object)


@dataclass(frozen=True)
class Section:
    kind: str
    order: int
    omega: float = 0


@dataclass(frozen=True)
class Space:
    """A clamped space with one continuity at every join."""

    breakpoints: list[float]
    sections: list[Section]
    continuity: int = -1

    def firsts(self) -> list[int]:
        """The first B-spline on each interval, and then the dimension."""
        ending = [section.order - self.continuity - 1 for section in self.sections[:-1]]
        return list(accumulate([*ending, self.sections[-1].order], initial=0))

    def wronskian(self, interval: int, x: float, count: int, arithmetic: Arithmetic) -> Matrix:
        """Row d holds derivative d of each generator.

        These are powers of t, which runs from 0 to 1, and two more. If omega h is large those are
        exponentials anchored where they are largest. If not, they are the tails of the Taylor
        series of the pair, which do not cancel against the powers.
        """
        section = self.sections[interval]
        left, right = map(arithmetic.number, self.breakpoints[interval : interval + 2])
        length, order = right - left, section.order
        t, z = (arithmetic.number(x) - left) / length, section.omega * length
        square = -z * z if section.kind == "trigonometric" else z * z

        def generator(power: int, derivative: int) -> Number:
            is_pair = power >= order - 2 and z > 0
            if is_pair and section.kind == "hyperbolic" and z > order / 2:
                rate, anchor = (-z, 0) if power == order - 2 else (z, 1)
                return rate**derivative * arithmetic.exp(rate * (t - anchor))
            total, weight = arithmetic.number(0), arithmetic.number(1)
            for n in range(power, power + 120 if is_pair else power + 1, 2):
                if n >= derivative:
                    total += weight * math.perm(n, derivative) * t ** (n - derivative)
                weight *= square / ((n + 1) * (n + 2))
            return total

        rows = [[generator(k, d) / length**d for k in range(order)] for d in range(count)]
        return np.array(rows, dtype=arithmetic.dtype)

    def at_ends(self, arithmetic: Arithmetic) -> list[list[Matrix]]:
        return [
            [self.wronskian(j, x, section.order, arithmetic) for x in self.breakpoints[j : j + 2]]
            for j, section in enumerate(self.sections)
        ]


def transition_functions(space: Space, arithmetic: Arithmetic) -> list[Matrix]:
    """For each interval, the coefficients of every B-spline in the generators, one in each row."""
    ends, firsts, joined = space.at_ends(arithmetic), space.firsts(), space.continuity + 1
    orders = [section.order for section in space.sections]
    tables: list[Matrix] = [
        np.zeros((firsts[-1] + 1, order), dtype=arithmetic.dtype) for order in orders
    ]
    for j, table in enumerate(tables):
        table[: firsts[j] + 1, 0] = 1
    for i in range(1, firsts[-1]):
        span = [j for j, order in enumerate(orders) if 0 < i - firsts[j] < order]
        columns = list(accumulate((orders[j] for j in span), initial=0))
        matrix: Matrix = np.zeros((columns[-1], columns[-1]), dtype=arithmetic.dtype)
        row = i - firsts[span[0]]
        matrix[:row, : columns[1]] = ends[span[0]][0][:row]
        for k, j in enumerate(span[1:]):
            join = np.hstack([ends[j - 1][1][:joined], -ends[j][0][:joined]])
            matrix[row : row + joined, columns[k] : columns[k + 2]] = join
            row += joined
        matrix[row:, columns[-2] :] = ends[span[-1]][1][: columns[-1] - row]
        solution = arithmetic.solve(matrix, np.eye(columns[-1])[row])
        for k, j in enumerate(span):
            tables[j][i] = solution[columns[k] : columns[k + 1]]
    return [table[:-1] - table[1:] for table in tables]


def bernstein(left: Matrix, right: Matrix) -> Matrix:
    """The Bernstein basis, by one solve for each function, from the last one down.

    Function i vanishes i times at the left end and m - 1 - i times at the right. Its next
    derivative at the right cancels that of the functions after it, since they all sum to 1.
    The first function is simply 1 at the left end.
    """
    order = len(left)
    basis = np.zeros((order, order))
    basis[0] = np.linalg.solve(np.vstack([left[:1], right[:-1]]), np.eye(order)[0])
    for i in reversed(range(1, order)):
        zeros = order - 1 - i
        side = np.zeros(order)
        side[-1] = (zeros == 0) - (basis[i + 1 :] @ right[zeros]).sum()
        basis[i] = np.linalg.solve(np.vstack([left[:i], right[: zeros + 1]]), side)
    return basis


def null_space(constraint: Matrix) -> Matrix:
    """The bidiagonal matrix whose rows are orthogonal to a vector, and whose columns sum to 1."""
    size, nonzero = len(constraint), np.flatnonzero(constraint)
    start, end = nonzero[0], nonzero[-1]
    rows = np.delete(np.eye(size), end - 1, axis=0)
    weight = 1.0
    for k in range(start, end):
        rows[k, k : k + 2] = weight, -weight * constraint[k] / constraint[k + 1]
        weight = 1 - rows[k, k + 1]
    rows[end - 1, end] = 1
    return rows


def extraction_operator(space: Space) -> list[Matrix]:
    """The same as `transition_functions`, by the paper's outline of EOeval."""
    ends = space.at_ends(DOUBLES)
    bases = [bernstein(*pair) for pair in ends]
    starts = list(accumulate(map(len, bases), initial=0))
    operator = np.eye(starts[-1])
    for j in range(1, len(bases)):
        for d in range(space.continuity + 1):
            # Only d + 1 Bernstein functions on each side have a derivative of order d here.
            jump = np.zeros(starts[-1])
            jump[starts[j] - d - 1 : starts[j]] = bases[j - 1][-d - 1 :] @ ends[j - 1][1][d]
            jump[starts[j] : starts[j] + d + 1] = -bases[j][: d + 1] @ ends[j][0][d]
            constraint = operator @ jump
            last = space.firsts()[j] + space.continuity + 1
            constraint[: last - d - 1] = constraint[last + 1 :] = 0
            operator = null_space(constraint) @ operator
    return [operator[:, starts[j] : starts[j + 1]] @ basis for j, basis in enumerate(bases)]


def evaluate(space: Space, tables: list[Matrix], points: list[float], way: Arithmetic) -> Matrix:
    """Every B-spline at each point."""
    intervals = np.searchsorted(space.breakpoints[1:-1], points, side="right")
    pairs = zip(intervals, points, strict=True)
    return np.array([tables[j] @ space.wronskian(j, x, 1, way)[0] for j, x in pairs])
