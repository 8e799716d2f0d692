"""CAD programs and viewers read what chebspline writes. `.ci/run` says how to install them."""

import io
import json
import os
import subprocess

import ezdxf
import numpy as np
import pytest
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS
from PIL import Image
from test_read_back import CURVES, TOLERANCES, distance, run, spec

MILLIMETRES = {"mm": 1, "cm": 10, "m": 1000, "inch": 25.4}
SQUARE = {
    "breakpoints": [0, 1, 2, 3, 4],
    "periodic": True,
    "section": {"kind": "polynomial", "order": 2},
    "curve": {"control_points": [[0, 0], [1, 0], [1, 1], [0, 1]]},
}


def circle(radius=1.0, centre=0.0, start=0.0, length=4.0):
    corners = np.array([[1, -1], [1, 1], [-1, 1], [-1, -1]])
    content = {
        "breakpoints": list(start + length * np.arange(5) / 4),
        "periodic": True,
        "section": {"kind": "trigonometric", "order": 3, "omega": 2 * np.pi / length},
        "curve": {"control_points": (centre + radius * corners).tolist()},
    }
    return json.dumps(content)


def output_of(*call, stdin=b""):
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen"}
    done = subprocess.run(call, input=stdin, capture_output=True, env=environment, timeout=600)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def ink(png):
    """The pixels that are not white, as rows of x and y."""
    return np.argwhere(np.array(Image.open(io.BytesIO(png)).convert("L")) < 200)[:, ::-1]


def rendered(svg):
    return output_of("rsvg-convert", "--background-color=white", stdin=svg)


def assert_ring(pixels):
    """The ink is one whole circle that takes much of the page."""
    assert len(pixels) > 1000
    offsets = pixels - (pixels.min(axis=0) + pixels.max(axis=0)) / 2
    radii = np.hypot(*offsets.T)
    assert radii.min() > 200 and np.ptp(radii) < 0.02 * radii.min()
    assert np.histogram(np.arctan2(*offsets.T), bins=90, range=(-np.pi, np.pi))[0].all()


def step_edges(data, folder):
    """The edges that OpenCascade finds, in millimetres."""
    (folder / "a.step").write_bytes(data)
    reader = STEPControl_Reader()
    assert reader.ReadFile(str(folder / "a.step")) == IFSelect_RetDone
    assert reader.TransferRoots() == 1 and BRepCheck_Analyzer(reader.OneShape()).IsValid()
    explorer, edges = TopExp_Explorer(reader.OneShape(), TopAbs_EDGE), []
    while explorer.More():
        edges.append(BRepAdaptor_Curve(TopoDS.Edge(explorer.Current())))
        explorer.Next()
    return edges


def edge_points(edge, count):
    parameters = np.linspace(edge.FirstParameter(), edge.LastParameter(), count)
    return np.array([edge.Value(t).Coord() for t in parameters])


@pytest.mark.parametrize(
    ("content", "flags"),
    [
        (circle(), []),
        (circle(start=1.7e9), []),
        (circle(length=1e-9), []),
        (circle(length=1e15), []),
        (circle(radius=10, centre=5e5), ["--units=m"]),
        (circle(radius=1e-3), ["--units=inch"]),
        (circle(), ["--order=2", "--tolerance=1e-4"]),
        (circle(), ["--order=3"]),
    ],
    ids=["plain", "unix-time", "short", "long", "far", "small", "order-2", "order-3"],
)
def test_librecad_draws_the_circle(content, flags, tmp_path):
    drawing, page = tmp_path / "a.dxf", tmp_path / "a.pdf"
    run("export", "-", *flags, "-o", drawing, stdin=content)
    output_of("librecad", "dxf2pdf", "-a", "-o", page, drawing)
    assert_ring(ink(output_of("pdftoppm", "-png", "-r", "100", page)))


@pytest.mark.parametrize("units", MILLIMETRES)
def test_ezdxf_reads_the_units(units):
    drawing = ezdxf.read(
        io.StringIO(run("export", spec("circle"), "--to=dxf", "--units", units).decode())
    )
    factor = ezdxf.units.conversion_factor(drawing.units, ezdxf.units.MM)
    assert factor == pytest.approx(MILLIMETRES[units])


@pytest.mark.parametrize("tolerance", TOLERANCES)
@pytest.mark.parametrize(("units", "order"), [("mm", 4), ("cm", 3), ("m", 6), ("inch", 4)])
@pytest.mark.parametrize("name", CURVES)
def test_opencascade_reads_a_curve_in_its_units(name, units, order, tolerance, tmp_path):
    start, end, exact = CURVES[name]
    x = np.linspace(start, end, 2001)
    columns = exact(x) if len(exact(x)) > 1 else [x, *exact(x)]
    flags = ["--to=step", f"--units={units}", f"--order={order}", f"--tolerance={tolerance}"]
    (edge,) = step_edges(run("export", spec(name), *flags), tmp_path)
    found = edge_points(edge, len(x)) / MILLIMETRES[units]
    assert distance(found, np.transpose([*columns, 0 * x][:3])) <= tolerance


@pytest.mark.parametrize(
    ("radius", "centre", "start", "length", "order"),
    [
        (1, 0, 1.7e9, 4, 4),
        (1, 0, 0, 1e-12, 4),
        (10, 5e6, 0, 4, 4),
        (1e-3, 0, 0, 4, 2),
        (1, 0, 0, 4, 26),
    ],
)
def test_opencascade_reads_any_scale_and_order(radius, centre, start, length, order, tmp_path):
    flags = ["--to=step", f"--order={order}", f"--tolerance={1e-5 * radius}"]
    data = run("export", "-", *flags, stdin=circle(radius, centre, start, length))
    (edge,) = step_edges(data, tmp_path)
    x = np.linspace(0, 2 * np.pi, 257)
    expected = centre + radius * np.transpose([np.cos(x), np.sin(x)])
    assert distance(edge_points(edge, len(x))[:, :2], expected) <= 1e-5 * radius


def test_opencascade_reads_an_edge_for_each_side(tmp_path):
    data = run("export", "-", "--to=step", "--order=4", "--split-corners", stdin=json.dumps(SQUARE))
    middles = sorted(
        edge_points(edge, 3)[1, :2].round(12).tolist() for edge in step_edges(data, tmp_path)
    )
    assert middles == [[0, 0.5], [0.5, 0], [0.5, 1], [1, 0.5]]


@pytest.mark.parametrize("radius", [1e-200, 1e-3, 5.1e-3, 1, 1e14, 1e200])
@pytest.mark.parametrize("offset", [0, 8000, 5e5, -1e9])
def test_librsvg_draws_a_circle_of_any_size_anywhere(radius, offset):
    assert_ring(
        ink(rendered(run("export", "-", "--to=svg", stdin=circle(radius, radius * offset))))
    )


def test_librsvg_draws_a_graph_over_unix_times():
    rows = "".join(f"{1.7e9 + 10 * k},{20 * (k % 2)}\n" for k in range(8))
    svg = run("export", "-", "--to=svg", stdin=run("fit", "-", "--order=2", stdin=rows).decode())
    assert (np.ptp(ink(rendered(svg)), axis=0) > [500, 150]).all()


def test_librsvg_draws_a_very_long_path():
    count = 120_000
    angles = np.linspace(0, 2 * np.pi, count)
    content = {
        "breakpoints": list(range(count - 2)),
        "section": {"kind": "polynomial", "order": 4},
        "curve": {"control_points": np.transpose([np.cos(angles), np.sin(angles)]).tolist()},
    }
    assert_ring(ink(rendered(run("export", "-", "--to=svg", stdin=json.dumps(content)))))


def test_librsvg_draws_true_to_scale():
    svg = run("export", "-", "--to=svg", "--units=inch", stdin=circle(radius=2))
    assert np.ptp(ink(rendered(svg)), axis=0) == pytest.approx([4 * 96] * 2, abs=2)


@pytest.mark.parametrize("count", [5, 700, 100_000])
def test_no_crowd_of_data_hides_the_line(count, tmp_path):
    x = np.linspace(0, 1, count)
    np.savetxt(tmp_path / "a.txt", np.transpose([x, np.random.default_rng(1).normal(x, 0.1)]))
    line = {
        "breakpoints": [0, 1],
        "section": {"kind": "polynomial", "order": 2},
        "curve": {"coefficients": [0, 1]},
    }
    svg = run("plot", "-", "--data", tmp_path / "a.txt", stdin=json.dumps(line))
    red, _, blue = np.array(Image.open(io.BytesIO(rendered(svg))).convert("RGB"), dtype=int).T
    columns = np.flatnonzero((blue - red > 80).any(axis=1))
    assert len(columns) > 580 and np.ptp(columns) + 1 == len(columns)


def test_mandoc_finds_no_fault(tmp_path):
    run("man", "--all", tmp_path)
    assert output_of("mandoc", "-T", "lint", *tmp_path.iterdir()) == b""
