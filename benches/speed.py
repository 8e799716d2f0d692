"""Time chebspline beside SciPy and GNU spline, in one run.

    python3 benches/speed.py [library] [processes] [scaling] [memory] [examples]

Needs benches/requirements.txt, and Debian's plotutils and time. With no word it runs every part.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np
from harness import BINARY, ROOT, build, print_table
from numpy.typing import NDArray
from scipy.interpolate import BSpline, PPoly

Array = NDArray[np.float64]
Rows = Iterator[list[str]]
MILLION = 1_000_000
ROUNDS = 15
REPEATS = 5  # within a round, as in benches/kernel.rs


@dataclass
class Workload:
    """A spline on uneven intervals of length 0.5 to 1.5, written to a spec."""

    name: str = "hyperbolic, order 4"
    kind: str = "hyperbolic"
    order: int = 4
    omega: float = 2
    width: int = 1
    intervals: int = 1000

    def __post_init__(self) -> None:
        self.random = np.random.default_rng(1)
        self.x = np.append(0, np.cumsum(self.random.uniform(0.5, 1.5, self.intervals)))
        self.spec = f"{self.kind}-{self.order}-{self.intervals}.toml"
        points = self.random.uniform(-1, 1, (self.intervals + self.order - 1, self.width))
        key = "coefficients" if self.width == 1 else "control_points"
        Path(self.spec).write_text(
            f"breakpoints = {self.x.tolist()}\n"
            f'section = {{ kind = "{self.kind}", order = {self.order}, omega = {self.omega} }}\n'
            f"curve.{key} = {points.squeeze().tolist()}\n"
        )

    def knots(self) -> Array:
        return np.pad(self.x, 3, mode="edge")

    def cubic(self) -> PPoly:
        """What SciPy gets: a cubic on the same breakpoints, with as many coordinates."""
        return PPoly(self.random.uniform(-1, 1, (4, self.intervals, self.width)).squeeze(), self.x)

    def data(self) -> str:
        """Write a table of values at the breakpoints, and give its name."""
        name = f"data-{self.intervals}.txt"
        np.savetxt(name, np.column_stack([self.x, self.random.uniform(-1, 1, len(self.x))]))
        return name


def seconds(run: Callable[[], object], repeats: int = 7) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        run()
        times.append(time.perf_counter() - start)
    return min(times)


def shell(command: str) -> None:
    call = ["bash", "-o", "pipefail", "-c", command]
    subprocess.run(call, check=True, stdout=subprocess.DEVNULL)


def cost(arguments: str, repeats: int = 3) -> tuple[float, float]:
    """The seconds and the peak megabytes of one process."""
    command = f"env time -f %M -o peak chebspline {arguments}"
    return seconds(partial(shell, command), repeats), int(Path("peak").read_text()) * 1024 / 1e6


def least(*measures: Callable[[], list[float]]) -> list[float]:
    """The least of each figure. The measures take turns, so that a busy spell slows all alike."""
    rounds = [[figure for measure in measures for figure in measure()] for _ in range(ROUNDS)]
    return [min(figures) for figures in zip(*rounds, strict=True)]


def timed(run: Callable[[], object], repeats: int = 1, per: float = 1) -> Callable[[], list[float]]:
    return lambda: [seconds(run, repeats) * per]


def compared(work: str, ours: float, peer: str, theirs: float, unit: str, goal: str) -> list[str]:
    ratio = f"{theirs / ours:.1f}"
    return [work, f"{ours:.3g} {unit}", f"{peer}, {theirs:.3g} {unit}", ratio, goal]


def kernel(workload: Workload) -> list[float]:
    """Nanoseconds for each of the saved points: the curve, the same from cold, and the basis."""
    paths = [os.path.abspath(name) for name in (workload.spec, "points")]
    call = ["cargo", "bench", "--quiet", "--bench", "kernel", "--", *paths]
    times = json.loads(subprocess.check_output(call, cwd=ROOT))
    return [times["curve"], times["cold"], times["sparse"]]


def library() -> Rows:
    main, nanoseconds = Workload(), 1e9 / MILLION
    curve = Workload("trigonometric, 3-D", "trigonometric", omega=1, width=3)
    for workload in (main, curve, Workload("hyperbolic, order 8", order=8)):
        scattered = workload.random.uniform(0, workload.x[-1], MILLION)
        for order, points, goal in (
            ("sorted", np.sort(scattered), "5"),
            ("random", scattered, "6"),
        ):
            points.tofile("points")
            ours, cold, sparse, theirs, matrix = least(
                partial(kernel, workload),
                timed(partial(workload.cubic(), points), REPEATS, nanoseconds),
                timed(partial(BSpline.design_matrix, points, workload.knots(), 3), 2, nanoseconds),
            )
            name = f"{workload.name}, {order}"
            yield compared(name, ours, "`PPoly`", theirs, "ns", goal * (workload is main))
            if workload is main:
                yield compared("the same, making the tables too", cold, "`PPoly`", theirs, "ns", "")
            if workload is main and order == "sorted":
                yield compared("its sparse basis", sparse, "`design_matrix`", matrix, "ns", "10")


def processes() -> Rows:
    for intervals, goal in ((1000, "8"), (100_000, "1")):
        data = Workload(intervals=intervals).data()
        fit = f"chebspline fit {data} --tension 2 --ends natural | chebspline eval - -n 1000000"
        peer = f"spline -k 0 -T 2 -P 17 -n 999999 {data}"
        ours, theirs = least(timed(partial(shell, fit)), timed(partial(shell, peer)))
        work = f"`fit` {intervals + 1:,} points, `eval` a million"
        yield compared(work, ours, "GNU `spline`", theirs, "s", goal)
    workload, count = Workload(), 30 * MILLION
    ours, theirs = least(
        timed(partial(shell, f"chebspline eval {workload.spec} -n {count} --format npy")),
        timed(partial(workload.cubic(), np.linspace(0, workload.x[-1], count))),
    )
    yield compared("`eval` 30 million points as npy", ours, "`PPoly`, in process", theirs, "s", "2")


def scaling() -> Rows:
    workloads = [Workload(intervals=count) for count in (10_000, 100_000, MILLION)]
    tables = {workload.spec: workload.data() for workload in workloads}
    commands: dict[str, Callable[[Workload], str]] = {
        "`eval`, two points an interval": lambda w: f"eval {w.spec} -n {2 * w.intervals}",
        "`check`": lambda w: f"check {w.spec}",
        "`insert`, a knot an interval": lambda w: f"insert {w.spec} --split 2",
        "`elevate`": lambda w: f"elevate {w.spec}",
        "`fit --tension 2`": lambda w: f"fit {tables[w.spec]} --tension 2",
    }
    for name, command in commands.items():
        costs = np.array([cost(command(workload)) for workload in workloads])
        growth = (costs[1:] / costs[:-1]).max(axis=0)
        cells = [f"{spent:.3g} s, {peak:.0f} MB" for spent, peak in costs]
        yield [name, *cells, f"{growth[0]:.1f}, {growth[1]:.1f}"]


def memory() -> Rows:
    small, large = Workload(), Workload(intervals=MILLION)
    np.savetxt("scattered.txt", large.random.uniform(0, large.x[-1], 2 * MILLION))
    for name, arguments, goal in (
        ("1e8 points on 1,000 intervals", f"eval {small.spec} -n 1e8", 64),
        (
            "2e6 random points on a million intervals",
            f"eval {large.spec} --at-file scattered.txt",
            1000,
        ),
    ):
        spent, peak = cost(arguments, 1)
        yield [name, f"{spent:.2g} s", f"{peak:.0f} MB", f"{goal} MB"]


def examples() -> Rows:
    for spec in sorted((ROOT / "specs").glob("*.toml")):
        run = partial(
            subprocess.run, [BINARY, "basis", spec], stdout=subprocess.DEVNULL, check=True
        )
        yield [spec.stem, f"{seconds(run) * 1e3:.1f} ms"]


COMPARISON = ["Work", "chebspline", "Peer", "Times faster", "Target"]
PARTS: dict[Callable[[], Rows], list[str]] = {
    library: COMPARISON,
    processes: COMPARISON,
    scaling: ["Intervals", "10,000", "100,000", "1,000,000", "Largest growth in time, memory"],
    memory: ["Work", "Time", "Peak memory", "Target"],
    examples: ["`basis` at 201 points", "Whole process"],
}

if __name__ == "__main__":
    asked = [part for part in PARTS if part.__name__ in sys.argv[1:]]
    if len(asked) < len(sys.argv) - 1:
        sys.exit(__doc__)
    build()
    os.environ["PATH"] = f"{BINARY.parent}{os.pathsep}{os.environ['PATH']}"
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for part in asked or PARTS:
            print_table(PARTS[part], part())
