"""Other tools read what chebspline writes. Run `cargo build` first, or set CHEBSPLINE."""

import io
import json
import os
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import jsonschema
import numpy as np
import pytest
import tomllib
from scipy.interpolate import BSpline

ROOT = Path(__file__).resolve().parent.parent.parent
BINARY = os.environ.get("CHEBSPLINE", ROOT / "target" / "debug" / "chebspline")
TOLERANCES = [1e-3, 1e-6, 1e-10]
CURVES = {
    "circle": (0, 2 * np.pi, lambda x: [np.cos(x), np.sin(x)]),
    "helix": (0, 4 * np.pi, lambda x: [np.cos(x), np.sin(x), x / (2 * np.pi)]),
    "catenary": (-2, 2, lambda x: [np.cosh(x)]),
}


def run(*arguments, stdin=""):
    call = [BINARY, *map(str, arguments)]
    return subprocess.run(call, input=stdin.encode(), stdout=subprocess.PIPE, check=True).stdout


def spec(name):
    return ROOT / "specs" / f"{name}.toml"


def distance(found, expected):
    return np.linalg.norm(np.reshape(found, np.shape(expected)) - expected, axis=1).max()


def dxf_points(data, shares):
    drawing = ezdxf.read(io.StringIO(data.decode()))
    audit = drawing.audit()
    assert not audit.errors and not audit.fixes
    (entity,) = drawing.modelspace()
    assert len(entity.knots) == len(entity.control_points) + entity.dxf.degree + 1
    assert not entity.dxf.flags & (entity.CLOSED | entity.PERIODIC | entity.RATIONAL)
    curve = entity.construction_tool()
    return np.array([point.xyz for point in curve.points(shares * curve.max_t)])


@pytest.mark.parametrize("tolerance", TOLERANCES)
@pytest.mark.parametrize("order", [4, 6])
@pytest.mark.parametrize("name", CURVES)
def test_scipy_reads_a_bspline(name, order, tolerance):
    flags = ["--to=bspline", f"--order={order}", f"--tolerance={tolerance}", "--format=json"]
    exported = json.loads(run("export", spec(name), *flags))
    (points,) = exported["curve"].values()
    start, end, exact = CURVES[name]
    x = np.linspace(start, end, 50_001)
    assert (
        distance(BSpline(exported["knots"], points, order - 1)(x), np.transpose(exact(x)))
        <= tolerance
    )


@pytest.mark.parametrize("tolerance", TOLERANCES)
@pytest.mark.parametrize("name", CURVES)
def test_ezdxf_reads_a_drawing(name, tolerance):
    start, end, exact = CURVES[name]
    shares = np.linspace(0, 1, 5001)
    x = start + (end - start) * shares
    columns = exact(x) if len(exact(x)) > 1 else [x, *exact(x)]
    expected = np.transpose([*columns, 0 * x][:3])
    data = run("export", spec(name), "--to=dxf", f"--tolerance={tolerance}")
    assert distance(dxf_points(data, shares), expected) <= tolerance


def test_ezdxf_reads_a_periodic_cubic():
    corners = [[1, 0], [0, 1], [-1, 0], [0, -1]]
    periodic = {
        "breakpoints": [0, 1, 2, 3, 4],
        "periodic": True,
        "section": {"kind": "polynomial", "order": 4},
        "curve": {"control_points": corners},
    }
    data = run("export", "-", "--to=dxf", "--tolerance=1e-12", stdin=json.dumps(periodic))
    shares = np.linspace(0, 1, 201)
    expected = BSpline(np.arange(-3, 8), corners + corners[:3], 3)(4 * shares)
    assert distance(dxf_points(data, shares)[:, :2], expected) <= 1e-14


@pytest.mark.parametrize("flags", [["-n=5"], ["--at-file=-"], ["-n=5", "--sparse"]])
def test_numpy_reads_npy(flags):
    call = ["basis", spec("multi-order"), *flags]
    table = np.load(io.BytesIO(run(*call, "--format=npy", stdin="1\n2.5\n")))
    text = np.loadtxt(io.BytesIO(run(*call, stdin="1\n2.5\n")), delimiter=",", skiprows=1)
    assert np.array_equal(table, text)


def test_the_schema_takes_every_spec_and_no_misspelling():
    validator = jsonschema.Draft7Validator(json.loads(run("schema")))
    validator.check_schema(validator.schema)
    for path in [*ROOT.glob("specs/**/*.toml"), *ROOT.glob("tests/data/*good/*.toml")]:
        content = tomllib.loads(path.read_text())
        validator.validate(content)
        assert not validator.is_valid(content | {"multiplicity": 1})


def test_svg_is_xml_whatever_the_title():
    title = "</title><script>&\"'"
    picture = ElementTree.fromstring(run("plot", spec("geometric"), "--comb", "--title", title))
    assert picture.find("{http://www.w3.org/2000/svg}title").text == title
    assert len(ElementTree.fromstring(run("export", spec("circle"), "--to=svg"))) == 1
