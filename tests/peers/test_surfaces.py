"""OpenCascade and trimesh read the surfaces that chebspline writes."""

import io
import json

import numpy as np
import pytest
import trimesh
from OCP.BRep import BRep_Tool
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS
from test_read_back import run

PI = np.pi


def piped(*commands, stdin=""):
    for command in commands:
        stdin = run(*command.split(), stdin=stdin).decode()
    return stdin


def curve(points, order=2, **keys):
    count = len(points) + (1 if keys.get("periodic") else 2 - order)
    space = {"breakpoints": list(range(count)), "section": {"kind": "polynomial", "order": order}}
    return json.dumps({**space, **keys, "curve": {"control_points": points}})


def revolved(profile, *more):
    return piped("surface revolve -", *more, stdin=profile)


def sphere(*more):
    return revolved(piped("example circle", "trim - --range -pi/2,pi/2"), *more)


# Each with its area and its volume.
SOLIDS = {
    "torus": (lambda: piped("example torus"), 12 * PI**2, 6 * PI**2),
    "sphere": (sphere, 4 * PI, 4 * PI / 3),
    "mirrored sphere": (
        lambda: sphere("transform - --scale -1,1,1 --rotate 1 --about 1,2,3 --translate 9,0,0"),
        4 * PI,
        4 * PI / 3,
    ),
    "pencil": (
        lambda: revolved(curve([[1, 0], [1, 2], [0, 3], [0, 0]], periodic=True)),
        (5 + np.sqrt(2)) * PI,
        7 * PI / 3,
    ),
    "washer": (lambda: revolved(curve([[1, 0], [1, 1], [2, 1], [2, 0], [1, 0]])), 12 * PI, 3 * PI),
    # The rational quadratic is a quarter of a circle, and two lines close it into a dome.
    "dome": (
        lambda: revolved(
            json.dumps(
                {
                    "knots": [0, 0, 0, 1, 1, 2, 2, 2],
                    "section": {"kind": "polynomial", "order": 3},
                    "weights": [1, 1, 1, 1, 2],
                    "curve": {"control_points": [[0, 0], [0.5, 0], [1, 0], [1, 1], [0, 1]]},
                }
            )
        ),
        3 * PI,
        2 * PI / 3,
    ),
}
SHEETS = {
    "tube": (lambda: piped("example circle", "surface extrude - --by 0,0,2"), 4 * PI),
    "bowl": (lambda: revolved(piped("example circle", "trim - --range -pi/2,0")), 2 * PI),
    "helicoid": (
        lambda: piped("surface revolve - --angle 9 --pitch 2*pi", stdin=curve([[0, 0], [1, 0]])),
        4.5 * (np.sqrt(2) + np.arcsinh(1)),
    ),
    # The area is from SciPy's dblquad.
    "graph": (lambda: piped("example saddle"), 6.448121802305305),
}


def read_step(spec, folder, *flags):
    (folder / "a.step").write_bytes(run("export", "-", "--to=step", *flags, stdin=spec))
    reader = STEPControl_Reader()
    reader.ReadFile(str(folder / "a.step"))
    reader.TransferRoots()
    assert BRepCheck_Analyzer(reader.OneShape()).IsValid()
    return reader.OneShape()


def parts(shape, kind):
    explorer, found = TopExp_Explorer(shape, kind), []
    while explorer.More():
        found.append(explorer.Current())
        explorer.Next()
    return found


def mass(integrate, shape):
    properties = GProp_GProps()
    integrate(shape, properties, 1e-10)
    return properties.Mass()


@pytest.mark.parametrize("flags", [[], ["--order=6", "--tolerance=1e-8"]])
@pytest.mark.parametrize("name", SOLIDS)
def test_opencascade_reads_a_solid(name, flags, tmp_path):
    make, area, volume = SOLIDS[name]
    shape = read_step(make(), tmp_path, *flags)
    assert shape.ShapeType() == TopAbs_SOLID
    assert mass(BRepGProp.VolumeProperties_s, shape) == pytest.approx(volume, rel=1e-6)
    assert mass(BRepGProp.SurfaceProperties_s, shape) == pytest.approx(area, rel=1e-6)


@pytest.mark.parametrize("tolerance", [1e-3, 1e-9])
@pytest.mark.parametrize("name", SHEETS)
def test_opencascade_reads_a_face_within_the_tolerance(name, tolerance, tmp_path):
    make, area = SHEETS[name]
    spec = make()
    shape = read_step(spec, tmp_path, f"--tolerance={tolerance}")
    (face,) = parts(shape, TopAbs_FACE)
    assert not parts(shape, TopAbs_SOLID)
    rows = np.load(io.BytesIO(run("eval", "-", "-n61", "--format=npy", stdin=spec)))
    surface = BRep_Tool.Surface_s(TopoDS.Face(face))
    found = np.array([surface.Value(u, v).Coord() for u, v in rows[:, :2]])
    assert np.linalg.norm(found - rows[:, -3:], axis=1).max() <= tolerance
    # This shows that the face is whole. On many knots, OpenCascade's own quadrature is 2e-6 off.
    assert mass(BRepGProp.SurfaceProperties_s, shape) == pytest.approx(area, rel=1e-5 + tolerance)


@pytest.mark.parametrize("format", ["stl", "obj"])
@pytest.mark.parametrize("name", SOLIDS)
def test_trimesh_finds_a_mesh_watertight_and_facing_outwards(name, format):
    make, area, volume = SOLIDS[name]
    data = run("export", "-", f"--to={format}", "--tolerance=2e-3", stdin=make())
    mesh = trimesh.load_mesh(io.BytesIO(data), file_type=format)
    assert mesh.is_watertight and mesh.is_winding_consistent and mesh.nondegenerate_faces().all()
    assert abs(mesh.volume - volume) <= 2e-3 * area
