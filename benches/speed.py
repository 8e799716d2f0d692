"""Time chebspline beside SciPy, GNU spline and other Rust crates, in one run on one core.

Needs benches/requirements.txt, and Debian's plotutils and time.
"""

import argparse
import json
import os
import resource
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from statistics import median

import numpy as np
from harness import BINARY, ROOT, print_table
from scipy.interpolate import BSpline, CubicSpline, make_interp_spline
from workload import MILLION, Array, Workload

Measure = Callable[[], float]
# Who the peer is, and how to measure chebspline and the peer.
Contest = tuple[str, Measure, Measure]
workload = cache(Workload)


@dataclass
class Row:
    """A comparison. Its files are written only if it is run."""

    key: str
    work: str
    unit: str
    target: str
    prepare: Callable[[], Contest]


def clock() -> float:
    if OPTIONS.cpu_time:
        children = resource.getrusage(resource.RUSAGE_CHILDREN)
        return time.process_time() + children.ru_utime + children.ru_stime
    return time.perf_counter()


def seconds(run: Callable[[], object], repeats: int = 1) -> float:
    times = []
    for _ in range(repeats):
        start = clock()
        run()
        times.append(clock() - start)
    return median(times)


def shell(command: str) -> None:
    call = ["bash", "-o", "pipefail", "-c", command]
    subprocess.run(call, check=True, stdout=subprocess.DEVNULL)


@cache
def built(name: str, *arguments: str) -> str:
    """Run cargo, and give the path of the program that it built under this name."""
    call = ["cargo", *arguments, "--quiet", "--message-format=json-render-diagnostics"]
    messages = map(json.loads, subprocess.check_output(call, cwd=ROOT).splitlines())
    paths = {m["target"]["name"]: m["executable"] for m in messages if m.get("executable")}
    return str(paths[name])


def kernel_program() -> str:
    """Building it builds the binary too."""
    return built("kernel", "bench", "--no-run", "--bench=kernel")


def kernel(work: str, load: Workload, points: Array) -> Measure:
    points.tofile("points")
    return lambda: float(subprocess.check_output([kernel_program(), work, load.spec, "points"]))


def per_point(run: Callable[[], object], repeats: int = 1) -> Measure:
    return lambda: seconds(run, repeats) * 1e9 / MILLION


def against_gnu(intervals: int) -> Contest:
    data = workload(intervals=intervals).data
    ours = f"chebspline fit {data} --tension 2 --ends natural | chebspline eval - -n 1000000"
    peer = f"spline -k 0 -T 2 -P 17 -n 999999 {data}"
    return (
        "GNU `spline`",
        lambda: seconds(lambda: shell(ours)),
        lambda: seconds(lambda: shell(peer)),
    )


def against_loadtxt() -> Contest:
    data = workload(intervals=MILLION).data
    return (
        "`loadtxt` and `CubicSpline`",
        lambda: seconds(lambda: shell(f"chebspline fit {data}")),
        lambda: seconds(lambda: CubicSpline(*np.loadtxt(data, unpack=True))),
    )


def stream() -> Contest:
    load, count = workload(), 30 * MILLION
    points = np.linspace(0, load.x[-1], count)
    return (
        "`PPoly`, in process",
        lambda: seconds(lambda: shell(f"chebspline eval {load.spec} -n {count} --format npy")),
        lambda: seconds(partial(load.cubic(), points)),
    )


def interpolation() -> Contest:
    x = workload(intervals=MILLION).x
    peer = per_point(partial(make_interp_spline, x, np.sin(x)))
    return "`make_interp_spline`", kernel("interpolate", workload("polynomial"), x), peer


def against_ppoly(work: str, load: Workload, order: str) -> Contest:
    points = load.points(order)
    return "`PPoly`", kernel(work, load, points), per_point(partial(load.cubic(), points), 3)


def sparse_basis() -> Contest:
    load = workload()
    points, knots = load.points("sorted"), np.pad(load.x, 3, mode="edge")
    peer = per_point(partial(BSpline.design_matrix, points, knots, 3))
    return "`design_matrix`", kernel("sparse", load, points), peer


def against_crates(load: Workload, order: str) -> Contest:
    manifest = f"--manifest-path={ROOT / 'benches/crates/Cargo.toml'}"
    program = built(
        "peers", "build", "--release", manifest, f"--target-dir={ROOT / 'target/peers'}"
    )
    ours = kernel("single", load, load.points(order))
    load.x.tofile("breakpoints")

    def crates() -> dict[str, float]:
        lines = subprocess.check_output([program, "breakpoints", "points"], text=True).splitlines()
        return {name: float(figure) for name, figure in map(str.split, lines)}

    fastest, _ = min(crates().items(), key=lambda item: item[1])
    return f"`{fastest}`", ours, lambda: crates()[fastest]


def jobs() -> list[Row]:
    tension = "`fit --tension 2` of {:,} rows, piped to `eval` of a million points".format
    return [
        Row("gnu-small", tension(1001), "s", "7.7", partial(against_gnu, 1000)),
        Row("gnu-medium", tension(100_001), "s", "3", partial(against_gnu, 100_000)),
        Row("gnu-large", tension(1_000_001), "s", "1", partial(against_gnu, MILLION)),
        Row("fit", "`fit` of a million rows, cubic", "s", "1.5", against_loadtxt),
        Row("stream", "`eval` of 30 million points as npy", "s", "", stream),
    ]


def library() -> Iterator[Row]:
    main, curve = workload(), workload("trigonometric", omega=1, width=3)
    yield Row("interpolate", "Cubic interpolation of a million points", "ns", "1", interpolation)
    for key, work, load, order, target in (
        ("cold", "Sorted points, making the cells too", main, "sorted", "4"),
        ("warm", "Sorted points", main, "sorted", "8"),
        ("cold-random", "Random points, making the cells too", main, "random", ""),
        ("warm-random", "Random points", main, "random", ""),
        ("warm-curve", "Sorted points, trigonometric in 3-D", curve, "sorted", ""),
        ("warm-order-8", "Sorted points, order 8", workload(order=8), "sorted", ""),
    ):
        yield Row(key, work, "ns", target, partial(against_ppoly, key[:4], load, order))
    yield Row("sparse", "The sparse basis at sorted points", "ns", "", sparse_basis)
    for key, work, load, order, target in (
        ("single", "cubic, sorted", workload("polynomial"), "sorted", "1"),
        ("single-random", "cubic, random", workload("polynomial"), "random", "1"),
        ("single-tense", "hyperbolic, sorted", main, "sorted", "1"),
        ("single-tense-random", "hyperbolic, random", main, "random", "1"),
    ):
        prepare = partial(against_crates, load, order)
        yield Row(key, f"One point at a time, {work}", "ns", target, prepare)


def compare(row: Row) -> list[str]:
    """The two take turns, so that a busy spell slows both alike. Every figure is a median."""
    peer, *measures = row.prepare()
    rounds = [[measure() for measure in measures] for _ in range(OPTIONS.rounds)]
    ours, theirs = (f"{median(times):.3g} {row.unit}" for times in zip(*rounds, strict=True))
    ratio = median(peer_time / our_time for our_time, peer_time in rounds)
    return [row.work, ours, f"{peer}, {theirs}", f"{ratio:.1f}", row.target]


def cost(arguments: str, repeats: int) -> tuple[float, float]:
    """The seconds and the peak megabytes of one process."""
    command = f"env time -f %M -o peak chebspline {arguments}"
    return seconds(partial(shell, command), repeats), int(Path("peak").read_text()) * 1024 / 1e6


def growth() -> Iterator[list[str]]:
    loads = [workload(intervals=count) for count in (10_000, 100_000, MILLION)]
    commands: dict[str, Callable[[Workload], str]] = {
        "`fit --tension 2`": lambda w: f"fit {w.data} --tension 2",
        "`eval`, two points an interval": lambda w: f"eval {w.spec} -n {2 * w.intervals}",
        "`check`": lambda w: f"check {w.spec}",
        "`insert`, a knot an interval": lambda w: f"insert {w.spec} --split 2",
        "`elevate`": lambda w: f"elevate {w.spec}",
    }
    for name, command in commands.items():
        costs = np.array([cost(command(w), 3 if w.intervals < MILLION else 1) for w in loads])
        factors = (costs[1:] / costs[:-1]).max(axis=0)
        cells = [f"{spent:.3g} s, {peak:.0f} MB" for spent, peak in costs]
        yield [name, *cells, f"{factors[0]:.1f}, {factors[1]:.1f}"]


def memory() -> Iterator[list[str]]:
    small, large = workload(), workload(intervals=MILLION)
    np.savetxt("scattered.txt", large.points("random", 2 * MILLION))
    scattered = f"eval {large.spec} --at-file scattered.txt"
    for name, arguments, target in (
        ("1e8 points on 1,000 intervals", f"eval {small.spec} -n 1e8", 64),
        ("2e6 random points on a million intervals", scattered, 1000),
    ):
        spent, peak = cost(arguments, 1)
        yield [name, f"{spent:.2g} s", f"{peak:.0f} MB", f"{target} MB"]


def export() -> Iterator[list[str]]:
    for kind, order in (("trigonometric", 5), ("rational", 4)):
        spec = workload(kind, order, omega=1, width=2, intervals=5000).spec
        spent, _ = cost(f"export {spec} --tolerance 1e-4 --to dxf 2>note", 3)
        pieces = Path("note").read_text().split("pieces: ")[1].split()[0]
        yield [f"{kind}, order {order}", f"{spent:.2g} s", pieces]


def examples() -> Iterator[list[str]]:
    for spec in sorted((ROOT / "specs").glob("*.toml")):
        call = [BINARY, "basis", spec]
        run = partial(subprocess.run, call, stdout=subprocess.DEVNULL, check=True)
        yield [spec.stem, f"{seconds(run, 7) * 1e3:.1f} ms"]


COMPARISONS = {"jobs": jobs(), "library": list(library())}
OTHERS = {
    growth: ["Intervals", "10,000", "100,000", "1,000,000", "Largest growth in time, memory"],
    memory: ["Work", "Time", "Peak memory", "Target"],
    export: ["`export` of 5,000 intervals to 1e-4", "Time", "Pieces"],
    examples: ["`basis` at 201 points", "Whole process"],
}


def parse_options() -> argparse.Namespace:
    keys = [row.key for rows in COMPARISONS.values() for row in rows]
    words = [*COMPARISONS, *(table.__name__ for table in OTHERS), *keys]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("only", nargs="*", help=f"tables or rows to run, of: {', '.join(words)}")
    parser.add_argument("--rounds", type=int, default=7, help="turns that each side takes")
    parser.add_argument("--cpu-time", action="store_true", help="for a machine that is busy")
    options = parser.parse_args()
    if unknown := set(options.only) - set(words):
        parser.error(f"there is no table or row called {', '.join(unknown)}")
    return options


def is_asked(*words: str) -> bool:
    return not OPTIONS.only or any(word in OPTIONS.only for word in words)


if __name__ == "__main__":
    OPTIONS = parse_options()
    kernel_program()
    # Every process that starts from here on inherits the one core, and so takes one thread.
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    os.environ["PATH"] = f"{BINARY.parent}{os.pathsep}{os.environ['PATH']}"
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for title, rows in COMPARISONS.items():
            if asked := [row for row in rows if is_asked(title, row.key)]:
                header = ["Work", "chebspline", "Peer", "Times faster", "Target"]
                print_table(header, map(compare, asked))
        for table, header in OTHERS.items():
            if is_asked(table.__name__):
                print_table(header, table())
