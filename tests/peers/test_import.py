"""Other programs and `import` agree on drawings, and they read back exact exports and G-code."""

import json
import shutil

import ezdxf
import numpy as np
import pytest
from OCP.BRepAlgoAPI import BRepAlgoAPI_Cut
from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeCylinder
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
from outlines import READERS, length
from test_drawings import assert_ring, circle, ink, output_of, rendered
from test_read_back import run

OUTLINE = "M0 0H40a10 10 0 0 1 10 10V30C40 50 20 10 10 30Q0 40-5 20A8 12 20 1 0 0 0z"


def svg(content):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 99 99">{content}</svg>'


def table(*arguments):
    return json.loads(run(*arguments, "--format=json"))["rows"]


def furthest(pieces, specs, folder):
    """The largest distance of a peer's curves from the nearest of ours."""
    points = np.array([piece(t) for piece in pieces for t in np.linspace(0, 1, 5)])
    distances = []
    for spec in specs:
        width = len(table("eval", spec, "-n", 2)[0]) - 1
        np.save(folder / "points.npy", points[:, :width])
        found = np.array(table("find", spec, "--nearest-file", folder / "points.npy"))[:, -1]
        distances.append(np.hypot(found, points[:, 2] * (width == 2)))
    return np.min(distances, axis=0).max()


def assert_same(path, tolerance):
    """The peer's curves lie on those that are imported, and are as long."""
    pieces, folder = READERS[path.suffix](path), path.parent
    run("import", path, "-o", folder / "out" / "{}.json")
    assert furthest(pieces, (folder / "out").iterdir(), folder) <= tolerance
    total = sum(row[-1] for row in table("import", path, "--list"))
    assert total == pytest.approx(length(pieces), rel=1e-7)


@pytest.mark.parametrize(("version", "form"), [("R12", "asc"), ("R12", "bin"), ("R2018", "asc")])
def test_ezdxf_agrees_on_every_entity_in_tilted_blocks(version, form, tmp_path):
    drawing = ezdxf.new(version)
    inner, outer = drawing.blocks.new("inner", base_point=(1, 2)), drawing.blocks.new("outer")
    inner.add_arc((1, 1, 2), 3, 300, 200, dxfattribs={"extrusion": (1, -2, -3)})
    inner.add_polyline2d([(0, 0, 0.4), (5, 0, -2), (5, 4, 0)], format="xyb", close=True)
    inner.add_polyline3d([(9, 0, 1), (9, 5, 2), (7, 7, 7)])
    if version != "R12":
        inner.add_ellipse((3, 3), (0, 4), 0.3, 5, 1, dxfattribs={"extrusion": (0, 0, -1)})
        attributes = {"elevation": 3, "extrusion": (0.01, 0, 1)}
        inner.add_lwpolyline([(0, 9, 1), (3, 9, 0), (4, 12, 0)], "xyb", dxfattribs=attributes)
        points = np.array([(0, 0, 0), (2, 5, 1), (6, 4, 0), (9, -2, 2), (4, -3, 0)])
        inner.add_rational_spline(points + 20, [1, 3, 0.5, 2, 4])
        inner.add_spline().set_closed(points + 30)
        inner.add_spline(points + 40)
        tangents = {"start_tangent": (0, 1, 0), "end_tangent": (1, 0, 0)}
        inner.add_spline(points + 50, dxfattribs=tangents)
    outer.add_blockref("inner", (3, 4), {"rotation": 25, "xscale": -2, "yscale": 2, "zscale": 2})
    tilted = {"rotation": 70, "extrusion": (3, 1, 2)}
    drawing.modelspace().add_blockref("outer", (5, 6, 7), tilted).grid((1, 2), (0, 300))
    drawing.saveas(tmp_path / "a.dxf", fmt=form)
    # ezdxf rounds knots to ten digits.
    assert_same(tmp_path / "a.dxf", 1e-8)


def test_svgelements_agrees_on_shapes_under_nested_transforms(tmp_path):
    (tmp_path / "a.svg").write_text(
        svg(f"""<defs><path id="a" d="{OUTLINE}" transform="skewX(20)"/></defs>
        <g transform="rotate(30 5 5) scale(2 -1)"><use href="#a" x="3"/>
        <g transform="matrix(1 2 3 4 5 6)"><rect x="1" width="9" height="5" rx="2" ry="1"/>
        <ellipse rx="3" ry="1"/>
        <path d="m9 9q1 2 3 0t4 1c1 1 2 3 0 4s-3 1-5 0a1 1 0 00-9 0"/></g></g>""")
    )
    # svgelements takes the square root of a rounding error, for the centre of a half turn.
    assert_same(tmp_path / "a.svg", 1e-6)


def test_opencascade_agrees_on_the_edges_of_a_drilled_block(tmp_path):
    shape = BRepPrimAPI_MakeBox(40, 30, 20).Shape()
    for start, axis, radius in [((10, 15, -9), (0.3, 0, 1), 6), ((-5, 13, 10), (1, 0.1, 0), 3)]:
        drill = BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(*start), gp_Dir(*axis)), radius, 60)
        shape = BRepAlgoAPI_Cut(shape, drill.Shape()).Shape()
    writer = STEPControl_Writer()
    writer.Transfer(shape, STEPControl_AsIs)
    writer.Write(str(tmp_path / "a.step"))
    # Its own tolerance, within which a vertex lies on an edge.
    assert_same(tmp_path / "a.step", 1e-6)


@pytest.fixture
def outline(tmp_path):
    run("import", "-", "-o", tmp_path / "outline.json", stdin=svg(f'<path d="{OUTLINE}"/>'))
    return tmp_path / "outline.json"


@pytest.mark.parametrize(
    ("suffix", "flags"),
    [
        *[(suffix, ["--scale=-1,1", "--rotate=1"]) for suffix in READERS],
        *[(suffix, ["--scale=1"]) for suffix in READERS],
        *[(suffix, ["--rotate=2", "--about=1,2,3"]) for suffix in (".dxf", ".step")],
    ],
)
@pytest.mark.parametrize("is_rational", [False, True])
def test_an_exact_export_is_the_curve(suffix, flags, is_rational, outline, tmp_path):
    if is_rational and suffix != ".svg":
        content = json.loads(outline.read_text())
        weights = [1] * len(content["curve"]["control_points"])
        weights[5:7] = [3, 0.25]
        outline.write_text(json.dumps(content | {"weights": weights}))
    run("transform", outline, *flags, "-o", outline)
    run("export", outline, "--exact", "-o", path := tmp_path / f"a{suffix}")
    pieces = READERS[suffix](path)
    assert furthest(pieces, [outline], tmp_path) < 1e-12
    whole = table("eval", outline, "-n", 2, "--length")[-1][-1]
    assert length(pieces) == pytest.approx(whole, rel=1e-7)
    if suffix == ".dxf":
        audit = ezdxf.readfile(path).audit()
        assert not audit.errors and not audit.fixes


def test_ezdxf_reads_a_closed_polyline_of_arcs(outline, tmp_path):
    run("export", outline, "--arcs", "--tolerance=1e-4", "-o", tmp_path / "a.dxf")
    (polyline,) = ezdxf.readfile(tmp_path / "a.dxf").modelspace()
    assert polyline.dxftype() == "LWPOLYLINE" and polyline.closed
    assert 5e-5 < furthest(READERS[".dxf"](tmp_path / "a.dxf"), [outline], tmp_path) <= 1e-4


@pytest.mark.parametrize("flag", ["--exact", "--arcs"])
def test_librecad_draws_a_circle_of_arcs(flag, tmp_path):
    run("export", "-", flag, "-o", tmp_path / "a.dxf", stdin=circle())
    output_of("librecad", "dxf2pdf", "-a", "-o", tmp_path / "a.pdf", tmp_path / "a.dxf")
    assert_ring(ink(output_of("pdftoppm", "-png", "-r", "100", tmp_path / "a.pdf")))


def test_librsvg_draws_an_exact_circle():
    assert_ring(ink(rendered(run("export", "-", "--exact", "--to=svg", stdin=circle()))))


@pytest.mark.skipif(not shutil.which("rs274"), reason="needs LinuxCNC, Debian's linuxcnc-uspace")
@pytest.mark.parametrize("units", ["mm", "inch"])
@pytest.mark.parametrize("scale", [1e-4, 1, 100])
def test_linuxcnc_follows_the_program_at_its_strictest(units, scale, outline, tmp_path):
    run("transform", outline, "--scale", scale, "-o", outline)
    program = run("export", outline, "--to=gcode", "--feed=99", "--units", units)
    (tmp_path / "a.ngc").write_bytes(program)
    (tmp_path / "a.tbl").touch()
    (tmp_path / "a.ini").write_text(
        "[RS274NGC]\nCENTER_ARC_RADIUS_TOLERANCE_MM = 0.001\n"
        "CENTER_ARC_RADIUS_TOLERANCE_INCH = 0.00004\nPARAMETER_FILE = a.var\n"
        "[TRAJ]\nLINEAR_UNITS = mm\n"
    )
    files = ["-i", tmp_path / "a.ini", "-t", tmp_path / "a.tbl", "-v", tmp_path / "a.var"]
    calls = output_of("rs274", *files, "-g", tmp_path / "a.ngc")
    assert calls.count(b"ARC_FEED") == program.count(b" I") and b"PROGRAM_END" in calls
