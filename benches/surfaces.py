"""Time nearest points beside OpenCascade, assembly beside Nutils, and meshes; and show convergence.

    python3 benches/surfaces.py

Needs benches/requirements.txt. All times are processor time on one thread. Those of chebspline are
for the whole command; those of its peers are for the calls alone.
"""

import json
import os
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import scipy.linalg
import scipy.sparse.linalg
from calculus import Array, Rows, chebspline, command, microseconds, row
from harness import ROOT, build, print_table
from nutils import function, mesh
from OCP.BRep import BRep_Tool
from OCP.BRepTools import BRepTools
from OCP.GeomAPI import GeomAPI_ProjectPointOnSurf
from OCP.gp import gp_Pnt
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS

TORUS = ROOT / "specs" / "nets" / "torus.toml"
QUERIES = 20_000
PEER_QUERIES = 500  # OpenCascade's time for each does not depend on their number


def write_net(name: str, net: Array) -> None:
    """A bicubic on even intervals of the unit square."""
    section = {"kind": "polynomial", "order": 4}
    breakpoints = np.linspace(0, 1, len(net) - 2).tolist()
    axis = {"breakpoints": breakpoints, "section": section}
    np.save(f"{name}.npy", net)
    Path(f"{name}.json").write_text(
        json.dumps({"axis": [axis] * 2, "net": {"file": f"{name}.npy"}})
    )


def wavy(intervals: int) -> Array:
    """The net of a sheet with a few hills, whose x and y are its two variables."""
    knots = np.clip(np.arange(-2, intervals + 3) / intervals, 0, 1)
    greville = np.convolve(knots, np.ones(3) / 3, "valid")
    x, y = np.meshgrid(greville, greville, indexing="ij")
    return np.stack([x, y, 0.1 * np.sin(9 * x) * np.cos(7 * y + 3 * x)], axis=-1)


def projector(spec: object) -> Any:
    chebspline(f"export {spec} -o peer.step")
    reader = STEPControl_Reader()
    reader.ReadFile("peer.step")
    reader.TransferRoots()
    face = TopoDS.Face(TopExp_Explorer(reader.OneShape(), TopAbs_FACE).Current())
    surface, made = BRep_Tool.Surface_s(face), GeomAPI_ProjectPointOnSurf()
    made.Init(surface, *BRepTools.UVBounds_s(face))
    return made


def nearest(name: str, spec: object, queries: Array) -> list[str]:
    np.savetxt("queries.csv", queries, delimiter=",")
    peer, points = projector(spec), [gp_Pnt(*query) for query in queries[:PEER_QUERIES]]

    def distance(point: Any) -> float:
        peer.Perform(point)
        return float(peer.LowerDistance()) if peer.NbPoints() else np.inf

    ours, table = command(f"find {spec} --nearest-file queries.csv", QUERIES)
    theirs = microseconds(lambda: [distance(point) for point in points], PEER_QUERIES)
    # The STEP file is within 1e-5 of the surface.
    excess = [distance(point) for point in points] - table[:PEER_QUERIES, -1]
    misses = [f"{np.mean(sign * excess > 1e-4):.0%}" for sign in (-1, 1)]
    return [name, f"{ours:.1f}", f"{theirs:.0f}", f"{theirs / ours:.0f}", *misses]


def nearest_points() -> Rows:
    write_net("sheet", wavy(20))
    random = np.random.default_rng(1)
    for name, spec, size in [("Torus", TORUS, 8), ("Bicubic, 20 by 20", "sheet.json", 1)]:
        _, table = command(f"eval {spec} -n 200", 1)
        on_it = random.permutation(table[:, 2:])[:QUERIES]
        for place, reach in [("near", 0.02), ("far", 2)]:
            queries = on_it + random.uniform(-1, 1, on_it.shape) * reach * size
            yield nearest(f"{name}, {place}", spec, queries)


def assembly(intervals: int, with_peer: bool) -> list[str]:
    """The stiffness matrix of the sheet. Nutils gets the 9 by 9 points of our first rule."""
    net, elements = wavy(intervals), intervals**2
    write_net("sheet", net)
    ours, table = command("galerkin sheet.json --form stiffness", elements)
    if not with_peer:
        return [f"{elements:,}", f"{ours:.2f}", "", "", "", ""]
    topology, _ = mesh.rectilinear([np.linspace(0, 1, intervals + 1)] * 2)
    basis = topology.basis("spline", degree=3)
    geometry = basis @ net.reshape(-1, 3)
    gradient = function.surfgrad(basis, geometry)
    integrand = (gradient[:, None] * gradient[None]).sum(-1) * function.J(geometry)
    form, results = function.as_csr(topology.integral(integrand, degree=16)), []
    theirs = microseconds(lambda: results.append(function.eval(form)), elements)
    values, starts, columns = results[0]
    expected = scipy.sparse.csr_array((values, columns, starts))
    found = scipy.sparse.csr_array((table[:, 2], table[:, :2].astype(int).T))
    return row(f"{elements:,}", ours, "Nutils", theirs, abs(found - expected).max())


def meshing(tolerance: float) -> list[str]:
    time = microseconds(lambda: chebspline(f"export {TORUS} --tolerance {tolerance} -o a.stl"), 1)
    triangles = (Path("a.stl").stat().st_size - 84) // 50
    return [f"{tolerance:g}", f"{triangles:,}", f"{time / 1e6:.2f}"]


def matrix(form: str, weight: str = "1") -> Any:
    """A matrix or a load vector of the spec in patch.json."""
    chebspline(f"galerkin patch.json --form {form} --weight {weight} -o out.npy")
    table = np.load("out.npy")
    if form == "load":
        return table[:, 1]
    return scipy.sparse.csr_array((table[:, 2], table[:, :2].astype(int).T))


def convergence(parts: int) -> list[str]:
    """Poisson's equation on the quarter annulus, and the eigenvalues of the sphere."""
    chebspline(f"trim {ROOT / 'specs' / 'circle.toml'} --range 0,pi/2 -o arc.json")
    chebspline(f"insert arc.json --split {parts} -o arc.json")
    arc = json.loads(Path("arc.json").read_text())
    points = np.array(arc.pop("curve")["control_points"])
    arc.pop("expect", None)
    ends = np.linspace(1, 2, parts + 1)
    radial = {"breakpoints": ends.tolist(), "section": {"kind": "polynomial", "order": 3}}
    radii = np.array([1, *(ends[1:] + ends[:-1]) / 2, 2])
    net = {"control_points": (points[:, None] * radii[:, None]).tolist()}
    Path("patch.json").write_text(json.dumps({"axis": [arc, radial], "net": net}))

    inner = np.pad(np.ones((parts, parts), bool), 1).ravel()
    exact, source = "(x*y*(x^2+y^2-1)*(x^2+y^2-4))", "(x*y*(60-32*(x^2+y^2)))"
    force, c = matrix("load", source), np.zeros(len(inner))
    c[inner] = scipy.sparse.linalg.spsolve(matrix("stiffness")[inner][:, inner], force[inner])
    square = matrix("load", f"{exact}^2").sum() - c @ (
        2 * matrix("load", exact) - matrix("mass") @ c
    )
    energy = matrix("load", f"{exact}*{source}").sum() - c @ force

    chebspline(f"trim {ROOT / 'specs' / 'circle.toml'} --range -pi/2,pi/2 -o arc.json")
    chebspline(f"insert arc.json --split {parts // 2} -o arc.json")
    chebspline("surface revolve arc.json -o patch.json")
    values = scipy.linalg.eigvalsh(matrix("stiffness").toarray(), matrix("mass").toarray())
    gaps = abs(values[:5] - [0, 2, 2, 2, 6])
    return [str(parts), *(f"{e:.2e}" for e in (square**0.5, energy**0.5, gaps[:4].max(), gaps[4]))]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        header = ["Nearest point", "µs", "OpenCascade", "Ratio", "Our misses", "Its misses"]
        print_table(header, nearest_points())
        header = ["Elements", "µs each", "Peer", "µs each", "Ratio", "Largest difference"]
        print_table(header, (assembly(count, count < 100) for count in (32, 100, 316)))
        header = ["Intervals", "Error in L²", "In energy", "Of 0, 2, 2, 2", "Of 6"]
        print_table(header, map(convergence, (4, 8, 16, 32)))
        print_table(["Torus as STL", "Triangles", "s"], map(meshing, (4e-4, 4e-5)))


if __name__ == "__main__":
    build()
    main()
