"""Rerun the paper's four experiments, and draw their error curves.

    python3 benches/accuracy.py [PICTURE.svg]

Needs benches/requirements.txt. Exits with 1 if chebspline is ever off by 1e-15 or more.
"""

import io
import json
import subprocess
import sys
from dataclasses import asdict, dataclass
from itertools import pairwise

import matplotlib.pyplot as plt
import numpy as np
from baselines import (
    DOUBLES,
    EXACT,
    Matrix,
    Section,
    Space,
    evaluate,
    extraction_operator,
    transition_functions,
)
from harness import BINARY, ROOT, build, print_table

METHODS = {
    "chebspline": "#0072b2",
    "Transition functions, doubles": "#d55e00",
    "Extraction operator, doubles": "#009e73",
}
# Evenly over each interval, and closing in on both ends for the boundary layers.
LAYER = np.geomspace(1e-5, 1e-2, 7)
FRACTIONS = np.concatenate([np.linspace(0, 1, 41), LAYER, 1 - LAYER])


@dataclass
class Experiment:
    title: str
    parameter: str
    spaces: dict[float, Space]


def symmetric(upper: list[float], end: float) -> list[float]:
    """Breakpoints from those of the upper half, mirrored so that the doubles are symmetric."""
    return sorted({0, end, *upper, *(end - x for x in upper)})


def experiments() -> list[Experiment]:
    def tense(n: int, end: float) -> Space:
        return Space([0, end], [Section("hyperbolic", n + 3, 10)])

    trigonometric, hyperbolic = Section("trigonometric", 8, 1), Section("hyperbolic", 8, 1)
    lower = Section("hyperbolic", 6, 1.5)
    four = [trigonometric, hyperbolic, hyperbolic, trigonometric]
    five = [trigonometric, lower, Section("polynomial", 8), lower, trigonometric]
    widths = [1e-3, 1e-2, 0.1, 1, 2, 4, 8, 16, 32, 64]
    eighth = [0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.96, 0.99, 0.995, 0.996, 0.999]
    ninth = [0.5, 0.9, 0.95, 0.96, 0.97, 0.99, 0.995, 0.996, 0.997, 0.998]
    return [
        Experiment("Example 6: rising order", "n", {n: tense(n, 4) for n in range(1, 15)}),
        Experiment("Example 7: rising width", "b", {b: tense(5, b) for b in widths}),
        Experiment(
            "Example 8: uneven breakpoints",
            "w",
            {w: Space(symmetric([1, 1 + w], 2), four, 6) for w in eighth},
        ),
        Experiment(
            "Example 9: mixed orders",
            "w",
            {w: Space(symmetric([2 + 2.5 * w, 4.5], 5), five, 5) for w in ninth},
        ),
    ]


def chebspline(space: Space, points: list[float]) -> Matrix:
    sections = [{key: value for key, value in asdict(s).items() if value} for s in space.sections]
    spec = {"breakpoints": space.breakpoints, "continuity": space.continuity, "section": sections}
    call = [str(BINARY), "basis", "-", "--format=npy", "--at=" + ",".join(map(repr, points))]
    table: Matrix = np.load(
        io.BytesIO(subprocess.check_output(call, input=json.dumps(spec).encode()))
    )
    return table[:, 1:]


def measure(space: Space) -> Matrix:
    """For each method, the Symbolic Error Test and the Symmetry Check."""
    end = space.breakpoints[-1]
    spread = [float(a + (b - a) * u) for a, b in pairwise(space.breakpoints) for u in FRACTIONS]
    points = symmetric([x for x in spread if end / 2 <= x <= end], end)
    exact = evaluate(space, transition_functions(space, EXACT), points, EXACT)
    baselines = (transition_functions(space, DOUBLES), extraction_operator(space))
    found = [chebspline(space, points), *(evaluate(space, b, points, DOUBLES) for b in baselines)]
    return np.array([[float(abs(v - exact).max()), abs(v - v[::-1, ::-1]).max()] for v in found])


def main(picture: str) -> bool:
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "chebspline", "font.size": 9})
    figure, panels = plt.subplots(2, 2, figsize=(9, 6.5), sharey=True, layout="constrained")
    worst = 0.0
    for experiment, panel in zip(experiments(), panels.flat, strict=True):
        labels = [f"{value:g}" for value in experiment.spaces]
        errors = np.array([measure(space) for space in experiment.spaces.values()])
        worst = max(worst, errors[:, 0, 0].max())
        print(f"{experiment.title}. Largest error / largest asymmetry:\n")
        cells = [[f"{error:.1e} / {gap:.1e}" for error, gap in row] for row in errors]
        print_table(
            [experiment.parameter, *METHODS],
            ([x, *row] for x, row in zip(labels, cells, strict=True)),
        )
        for curve, (name, colour), marker in zip(
            errors[:, :, 0].T, METHODS.items(), "os^", strict=True
        ):
            panel.semilogy(labels, curve, color=colour, marker=marker, markersize=4, label=name)
        panel.axhline(1e-15, color="grey", linestyle=":", label="The promise, 1e-15")
        panel.tick_params("x", labelsize=7.5)
        panel.set(title=experiment.title, xlabel=experiment.parameter)
    figure.supylabel("Largest error of a B-spline")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=4)
    figure.savefig(picture, metadata={"Date": None, "Creator": None})
    print(f"chebspline's largest error: {worst:.1e}. The curves are in {picture}.")
    return bool(worst < 1e-15)


if __name__ == "__main__":
    build()
    sys.exit(not main(sys.argv[1] if sys.argv[1:] else str(ROOT / "target" / "accuracy.svg")))
