"""Time `import` beside ezdxf and svgelements, and `import` and the exact exports at three sizes.

    python3 benches/drawings.py

Needs ezdxf and svgelements. All times are processor time on one thread. Those of chebspline are for
the whole command; its peers only parse the file, and join nothing.
"""

import os
import random
import resource
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import ezdxf.filemanagement
import svgelements  # type: ignore[import-untyped]
from harness import BINARY, build, print_table

SIZES = [10_000, 100_000, 1_000_000]
PEER_SIZE = SIZES[0]  # Their time for each entity does not fall with the number


def microseconds(work: Callable[[], object], count: int) -> float:
    def now() -> float:
        children = resource.getrusage(resource.RUSAGE_CHILDREN)
        return time.process_time() + children.ru_utime + children.ru_stime

    start = now()
    work()
    return 1e6 * (now() - start) / count


def command(arguments: str, count: int) -> float:
    call = [str(BINARY), *arguments.split(), "--threads", "1"]
    return microseconds(lambda: subprocess.run(call, check=True, capture_output=True), count)


def write_drawings(count: int) -> None:
    """One long meander of lines and half circles, in random order, as a.dxf and a.svg."""
    dxf, svg = [], []
    for k in random.Random(0).sample(range(count), count):
        y, side = k // 2 * 2, 10 * (1 - k // 2 % 2)
        if k % 2 == 0:
            dxf.append(f"0 LINE 10 0 20 {y} 11 10 21 {y}")
            svg.append(f'<path d="M0 {y}h10"/>')
        else:
            dxf.append(f"0 ARC 10 {side} 20 {y + 1} 40 1 50 {90 + 18 * side} 51 {270 + 18 * side}")
            svg.append(f'<path d="M{side} {y}a1 1 0 0 {side // 10} 0 2"/>')
    tags = ["0 SECTION 2 ENTITIES", *dxf, "0 ENDSEC 0 EOF "]
    Path("a.dxf").write_text(" ".join(tags).replace(" ", "\n"))
    Path("a.svg").write_text(f'<svg xmlns="http://www.w3.org/2000/svg">{"".join(svg)}</svg>')


def rows() -> Iterator[list[str]]:
    peers: dict[str, Callable[[], object] | None] = {
        "import a.dxf --tolerance 1e-3 -o a.toml": lambda: ezdxf.filemanagement.readfile("a.dxf"),
        "import a.svg --tolerance 1e-3 -o b.toml": lambda: svgelements.SVG.parse("a.svg"),
        "export a.toml --exact -o a.step": None,
        "import a.step --tolerance 1e-3 -o b.toml": None,
        "export a.toml --to gcode": None,
    }
    times: dict[str, list[float]] = {job: [] for job in peers}
    for size in SIZES:
        write_drawings(size)
        # The largest STEP file would be over the limit.
        for job in peers:
            times[job] += [command(job, size)] if size < SIZES[-1] or "step" not in job else []
    write_drawings(PEER_SIZE)
    for job, peer in peers.items():
        ours = [f"{each:.1f}" for each in times[job]] + [""] * (len(SIZES) - len(times[job]))
        ratio = f"{microseconds(peer, PEER_SIZE) / times[job][0]:.0f}" if peer else ""
        yield [f"`{job.split(' --tol')[0]}`", *ours, ratio]


if __name__ == "__main__":
    build()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        sizes = (f"{size:,}" for size in SIZES)
        print_table(["µs an entity", *sizes, "Times faster than the peer"], rows())
