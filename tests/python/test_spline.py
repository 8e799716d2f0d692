"""Specs, spaces and splines, against SciPy and closed forms."""

import copy
import io
import pickle
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.interpolate import BSpline, PPoly, make_interp_spline, splprep, splrep

from chebspline import Drawing, InvalidError, RefusedError, Space, Spec, Spline, fit

KNOTS = np.array([-1, 0, 0, 0.5, 1, 1, 2, 3, 3.5, 4, 6])
POINTS = np.linspace(0.5, 3, 41)


@pytest.fixture
def ellipse():
    space = Space(np.linspace(0, 2 * np.pi, 5), "trigonometric", 3, omega=1, periodic=True)
    return Spline(space, [[2, -1], [2, 1], [-2, 1], [-2, -1]])


def test_the_basis_is_scipys():
    space, theirs = Space.from_knots(KNOTS), BSpline.design_matrix(POINTS, KNOTS, 3)
    assert_allclose(space.design_matrix(POINTS).toarray(), theirs.toarray(), atol=1e-15)
    assert_allclose(space.basis(POINTS, 1), BSpline(KNOTS, np.eye(7), 3)(POINTS, 1), atol=1e-13)
    assert_array_equal(Space([0, 1], order=2).basis(2, outside="linear"), [-1, 2])
    assert_allclose(Space([0, 3]).greville(), [0, 1, 2, 3])


def test_galerkin_matrices_of_the_bernstein_basis():
    space = Space([0, 1])
    assert_allclose(space.galerkin().toarray()[0], np.array([20, 10, 4, 1]) / 140)
    assert_allclose(space.galerkin(1, 1).toarray()[0], np.array([18, -9, -6, -3]) / 10)
    assert_allclose(space.load_vector("x"), np.array([1, 2, 3, 4]) / 20)
    points, weights = space.quadrature()
    assert_allclose(weights @ points**6, 1 / 7)


def test_conversion_to_and_from_scipy():
    random = np.random.default_rng(2)
    x, y = np.arange(7.0), np.array([0, 1, 3, 2, 5, 1, 0.0])
    periodic = make_interp_spline(x, y, bc_type="periodic")
    for theirs in [
        BSpline(KNOTS, random.normal(size=(7, 2, 3)), 3),
        BSpline(*splrep(x, y)),
        periodic,
    ]:
        ours = Spline.from_scipy(theirs)
        points = POINTS + 11 * ours.periodic
        assert_allclose(ours(points), theirs(points), atol=1e-13)
        assert_allclose(ours.to_scipy()(points), theirs(points), atol=1e-13)
    tense = fit(x, y, tension=3)
    assert_allclose(tense.to_scipy(1e-9)(POINTS), tense(POINTS), atol=1e-9, rtol=0)
    with pytest.raises(InvalidError, match="tolerance"):
        tense.to_scipy()


def test_roots_extrema_and_integrals_are_scipys():
    theirs = make_interp_spline(np.arange(200.0), np.random.default_rng(3).normal(size=200))
    ours, pieces = Spline.from_scipy(theirs), PPoly.from_spline(theirs)
    assert_allclose(ours.roots(0.5), np.sort(pieces.solve(0.5, extrapolate=False)), atol=1e-9)
    assert_allclose(
        ours.extrema().x[1:-1], np.sort(pieces.derivative().roots(extrapolate=False)), atol=1e-9
    )
    assert_allclose(ours.integrate(3, 150.5), theirs.integrate(3, 150.5), atol=1e-12)


def test_an_ellipse(ellipse):
    assert_allclose(ellipse.length(), 9.688448220547676, rtol=1e-14)
    assert_allclose(ellipse.at_length(ellipse.length() / 4), np.pi / 2)
    assert_allclose(ellipse.curvature([0, np.pi / 2]), [2, 0.25])
    nearest = ellipse.nearest([[0, 3], [-5, 0]])
    assert_allclose(nearest.point, [[0, 1], [-2, 0]], atol=1e-14)
    assert_allclose(nearest.distance, [2, 3])
    assert_allclose(ellipse.roots(1, coordinate=0), [np.pi / 3, 5 * np.pi / 3])


def test_edits_keep_the_curve(ellipse):
    expected = np.column_stack([2 * np.cos(POINTS), np.sin(POINTS)])
    finer = ellipse.insert([1, 2], split=2)
    for edited in [
        finer,
        finer.remove(1),
        ellipse.elevate(),
        ellipse.elevate(hyperbolic=2, on=[1]),
        ellipse.embed(finer.space),
    ]:
        assert edited.space != ellipse.space
        assert_allclose(edited(POINTS), expected, atol=1e-14)
    with pytest.raises(RefusedError, match="tolerance="):
        fit(np.arange(6), [0, 1, 0, 2, 0, 1]).remove(2)


def test_verdicts_and_reports():
    assert Space([0, 3], "trigonometric", 3, omega=1).verdict().evidence == "theory"
    verdict = Space([0, 4], "trigonometric", 3, omega=1).verdict()
    assert not verdict and "critical length" in verdict.cause
    sections = [
        {"kind": "polynomial", "order": 3},
        {"kind": "exponential", "order": 3, "roots": [1j]},
    ]
    mixed = Space([0, 1, 2], sections=sections, connections={1: np.diag([1, 2])})
    assert Spec(mixed).check()["joins"] == [{"at": 1, "continuity": 1, "geometric": True}]


def test_specs_and_pickles_read_back(ellipse, tmp_path):
    for name in ["a.toml", "a.json"]:
        Spec(ellipse).save(tmp_path / name)
        assert_array_equal(Spec.load(tmp_path / name).spline(POINTS), ellipse(POINTS))
    smooth = fit(np.arange(9).astype("M8[D]"), np.sin(np.arange(9))[:, None], df=4)
    for again in [pickle.loads(pickle.dumps(smooth)), copy.deepcopy(smooth)]:
        assert_array_equal(again("1970-01-03"), smooth([2])[0], strict=True)
        assert again.report == smooth.report
    spec = pickle.loads(pickle.dumps(Spec.parse("# mine\n" + Spec(ellipse.space).to_toml())))
    assert spec.spline is None and spec.space == ellipse.space and "# mine" in spec.to_toml()
    with pytest.raises(InvalidError, match=".toml or .json"):
        Spec(ellipse).save(tmp_path / "a.csv")
    with pytest.raises(FileNotFoundError):
        Spec.load(tmp_path / "absent.toml")
    with pytest.raises(InvalidError, match="line 2") as raised:
        Spec.parse("\nbreakpoint = [0, 1]")
    assert str(pickle.loads(pickle.dumps(raised.value))) == str(raised.value)


def test_a_drawing_goes_out_exactly_and_comes_back(ellipse, tmp_path):
    ellipse.export(tmp_path / "e.dxf", exact=True, units="inch")
    (entity,) = ezdxf.readfile(tmp_path / "e.dxf").modelspace()
    assert entity.dxftype() == "ELLIPSE" and entity.dxf.ratio == pytest.approx(0.5, abs=1e-15)
    drawing = Drawing.load(tmp_path / "e.dxf")
    (curve,) = drawing.curves
    x, y = curve(np.linspace(0, 20, 50)).T
    assert_allclose(np.hypot(x / 2, y), 1, rtol=0, atol=1e-14)
    assert (drawing.unit, drawing.layers, curve.periodic) == ("inch", ["0"], True)
    assert "LWPOLYLINE" in curve.export(to="dxf", arcs=True)
    assert " F300.0" in curve.export(tmp_path / "e.nc", feed=300)
    with pytest.raises(InvalidError, match="no curve is on the layer"):
        Drawing.load(tmp_path / "e.dxf", layer="holes")


def test_exports_and_pictures(ellipse, tmp_path):
    ellipse.export(tmp_path / "e.dxf", tolerance=1e-6, units="mm")
    (entity,) = ezdxf.read(io.StringIO((tmp_path / "e.dxf").read_text())).modelspace()
    x, y, _ = np.array(list(entity.construction_tool().approximate(50))).T
    assert_allclose(np.hypot(x / 2, y), 1, atol=1e-6)
    assert ellipse.export(to="step").startswith("ISO-10303-21")
    graph = fit(POINTS, np.sin(POINTS)).plot(data=(POINTS, np.sin(POINTS)), title="Sine")
    for svg in [ellipse._repr_svg_(), ellipse.space._repr_svg_(), graph._repr_svg_()]:
        assert ElementTree.fromstring(svg).tag.endswith("svg")
    assert "Sine" in graph.svg


@pytest.mark.parametrize("seed", range(10))
def test_a_periodic_spline_from_scipy_has_no_jump_at_its_seam(seed):
    x, y = np.arange(10.0), np.r_[0, np.random.default_rng(seed).normal(size=8), 0]
    theirs = make_interp_spline(x, y, bc_type="periodic")
    turns = PPoly.from_spline(theirs).derivative().roots(extrapolate=False)
    ours = Spline.from_scipy(theirs)
    assert ours.space.dimension == 9
    assert_allclose(ours.extrema().x, np.unique(turns[(turns > 0) & (turns < 9)]), atol=1e-9)


def test_other_layouts_of_scipys():
    points = np.array([[0, 1, 3], [0, 2, 1], [5, 4, 7.0]])
    tck, places = splprep(points, k=2, s=0)
    for given in (tck, tuple(tck)):
        assert_allclose(Spline.from_scipy(given)(places), points.T, atol=1e-13)
    with pytest.raises(InvalidError, match="first axis"):
        Spline.from_scipy(make_interp_spline(places, points, k=2, axis=1))
    assert Space(np.longdouble([0, 1])) == Space(np.array([0, 1], object)) == Space([0, 1])
