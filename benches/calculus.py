"""Time roots, lengths, nearest points and Galerkin matrices beside SciPy and OpenCascade.

    python3 benches/calculus.py

Needs benches/requirements.txt, and cadquery-ocp-novtk, which is OpenCascade. All times are
processor time on one thread. Those of chebspline are for the whole command, from reading the spec
to writing the result; those of its peers are for the calls alone.
"""

import json
import os
import resource
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from harness import BINARY, ROOT, build, print_table
from numpy.typing import NDArray
from OCP.BRep import BRep_Tool
from OCP.GCPnts import GCPnts_UniformAbscissa
from OCP.GeomAdaptor import GeomAdaptor_Curve
from OCP.GeomAPI import GeomAPI_ProjectPointOnCurve
from OCP.gp import gp_Pnt
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS
from scipy.interpolate import BSpline, PPoly

Array = NDArray[np.float64]
Rows = Iterator[list[str]]
POINTS = 100_000
PEER_POINTS = 10_000  # OpenCascade's time for each does not depend on their number
ROUNDS = 3


def processor_time() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


def microseconds(work: Callable[[], object], count: int) -> float:
    """The least time of a few rounds, for each of `count` things."""
    times = []
    for _ in range(ROUNDS):
        start = processor_time()
        work()
        times.append(processor_time() - start)
    return 1e6 * min(times) / count


def chebspline(arguments: str) -> None:
    call = [str(BINARY), *arguments.split(), "--threads", "1"]
    subprocess.run(call, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def command(arguments: str, count: int) -> tuple[float, Array]:
    """The time of a command for each of `count` things, and the table that it writes."""
    return microseconds(lambda: chebspline(f"{arguments} -o out.npy"), count), np.load("out.npy")


def row(job: str, ours: float, peer: str, theirs: float, difference: float) -> list[str]:
    return [job, f"{ours:.2f}", peer, f"{theirs:.2f}", f"{theirs / ours:.1f}", f"{difference:.0e}"]


def read_step(path: str) -> Any:
    reader = STEPControl_Reader()
    reader.ReadFile(path)
    reader.TransferRoots()
    edge = TopoDS.Edge(TopExp_Explorer(reader.OneShape(), TopAbs_EDGE).Current())
    return BRep_Tool.Curve_s(edge, 0.0, 0.0)


def helix() -> Rows:
    """Both programs get the same cubic, which stands in for the helix."""
    for name in ("helix.toml", "helix.step"):
        chebspline(f"export {ROOT / 'specs' / 'helix.toml'} -o {name}")
    curve = read_step("helix.step")

    def equal_steps() -> Any:
        return GCPnts_UniformAbscissa(GeomAdaptor_Curve(curve), PEER_POINTS + 1, 1e-9)

    ours, table = command(f"eval helix.toml --by-length -n {POINTS + 1}", POINTS)
    steps = equal_steps()
    places = np.array([steps.Parameter(k + 1) for k in range(PEER_POINTS + 1)])
    difference = abs(table[:: POINTS // PEER_POINTS, 0] - places).max()
    theirs = microseconds(equal_steps, PEER_POINTS)
    yield row("A point at equal lengths", ours, "OpenCascade", theirs, difference)

    # Around the wire, and clear of its ends, which OpenCascade leaves out.
    random = np.random.default_rng(1)
    x = random.uniform(1, 4 * np.pi - 1, POINTS)
    queries = np.column_stack([np.cos(x), np.sin(x), x / (2 * np.pi)])
    queries += random.uniform(-0.3, 0.3, queries.shape)
    np.savetxt("queries.csv", queries, delimiter=",")
    projector = GeomAPI_ProjectPointOnCurve()
    projector.Init(curve, curve.FirstParameter(), curve.LastParameter())
    points = [gp_Pnt(*query) for query in queries[:PEER_POINTS]]

    def distance(point: Any) -> float:
        projector.Perform(point)
        return float(projector.LowerDistance())

    ours, table = command("find helix.toml --nearest-file queries.csv", POINTS)
    difference = abs(table[:PEER_POINTS, -1] - [distance(point) for point in points]).max()
    theirs = microseconds(lambda: [distance(point) for point in points], PEER_POINTS)
    yield row("A nearest point", ours, "OpenCascade", theirs, difference)


def random_spline(intervals: int, section: dict[str, object]) -> tuple[Array, Array]:
    """Write spline.json, of order 4 on uneven intervals. Give its breakpoints and coefficients."""
    random = np.random.default_rng(2)
    x = np.cumsum(random.uniform(0.5, 1.5, intervals + 1))
    c = random.uniform(-1, 1, intervals + 3)
    spec = {
        "breakpoints": x.tolist(),
        "section": section | {"order": 4},
        "curve": {"coefficients": c.tolist()},
    }
    Path("spline.json").write_text(json.dumps(spec))
    return x, c


def roots() -> Rows:
    x, c = random_spline(POINTS, {"kind": "polynomial"})
    pieces = PPoly.from_spline(BSpline(np.pad(x, 3, mode="edge"), c, 3))
    ours, table = command("find spline.json --value 0", POINTS)
    difference = abs(table[:, 0] - pieces.roots(extrapolate=False)).max()
    theirs = microseconds(lambda: pieces.roots(extrapolate=False), POINTS)
    yield row("The roots on an interval of a cubic", ours, "`PPoly.roots`", theirs, difference)
    reading, _ = command(f"eval spline.json --at {x[0]}", POINTS)
    yield row(
        "The same, less reading the spec", ours - reading, "`PPoly.roots`", theirs, difference
    )


def scaling(sizes: list[int]) -> Rows:
    jobs = ["find --value 0", "find --extrema", "eval --length", "find --nearest 0,0", "galerkin"]
    sections: list[dict[str, object]] = [{"kind": "polynomial"}, {"kind": "hyperbolic", "omega": 2}]
    for section in sections:
        times: dict[str, list[str]] = {job: [] for job in jobs}
        for size in sizes:
            random_spline(size, section)
            for job in jobs:
                start = processor_time()
                chebspline(f"{job} spline.json --format npy")
                times[job].append(f"{1e6 * (processor_time() - start) / size:.1f}")
        yield from ([f"`{job}`", str(section["kind"]), *times[job]] for job in jobs)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        header = ["Job", "µs", "Peer", "µs", "Ratio", "Largest difference"]
        print_table(header, [*helix(), *roots()])
        sizes = [3_000, 30_000, 300_000]
        print_table(["µs an interval", "Section", *(f"{size:,}" for size in sizes)], scaling(sizes))


if __name__ == "__main__":
    build()
    main()
