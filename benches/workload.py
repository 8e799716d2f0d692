"""The splines, data and points that the speed benchmark works on, written to files on demand."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import PPoly

Array = NDArray[np.float64]
MILLION = 1_000_000


@dataclass
class Workload:
    """A spline on uneven intervals of length 0.5 to 1.5, with random control points."""

    kind: str = "hyperbolic"
    order: int = 4
    omega: float = 2
    width: int = 1
    intervals: int = 1000

    def random(self, *shape: int) -> Array:
        return np.random.default_rng(2).uniform(-1, 1, shape).squeeze()

    @cached_property
    def x(self) -> Array:
        return np.append(0, np.cumsum(np.random.default_rng(1).uniform(0.5, 1.5, self.intervals)))

    @cached_property
    def spec(self) -> str:
        name = f"{self.kind}-{self.order}-{self.intervals}.toml"
        parameter = {"polynomial": "", "rational": ", nu = 6"}.get(
            self.kind, f", omega = {self.omega}"
        )
        key = "coefficients" if self.width == 1 else "control_points"
        Path(name).write_text(
            f"breakpoints = {self.x.tolist()}\n"
            f'section = {{ kind = "{self.kind}", order = {self.order}{parameter} }}\n'
            f"curve.{key} = {self.random(self.intervals + self.order - 1, self.width).tolist()}\n"
        )
        return name

    @cached_property
    def data(self) -> str:
        """A table of values at the breakpoints."""
        name = f"data-{self.intervals}.txt"
        np.savetxt(name, np.column_stack([self.x, self.random(len(self.x))]))
        return name

    def cubic(self) -> PPoly:
        """What SciPy gets: a cubic on the same breakpoints, with as many coordinates."""
        return PPoly(self.random(4, self.intervals, self.width), self.x)

    def points(self, order: str, count: int = MILLION) -> Array:
        """Points of the domain, in "sorted" or "random" order."""
        scattered = np.random.default_rng(3).uniform(0, self.x[-1], count)
        return np.sort(scattered) if order == "sorted" else scattered
