"""A program against the first release of the Python package. It is frozen."""

import pickle
import warnings

import numpy as np
import pytest

import chebspline
from chebspline import Space, Spec, Spline, fit

X = np.arange(10.0)
LINE = 1 + 2 * X


def near(found, expected):
    np.testing.assert_allclose(found, expected, rtol=0, atol=1e-12)


def parabola():
    return Spline(Space([0, 1], order=3), [0, 0, 1])


def circle():
    space = Space(np.linspace(0, 2 * np.pi, 5), "trigonometric", 3, omega=1, periodic=True)
    return Spline(space, [[1, -1], [1, 1], [-1, 1], [-1, -1]])


@pytest.mark.parametrize(
    "keywords",
    [
        {"kind": "hyperbolic", "order": 4, "omega": 1},
        {"kind": "exponential", "roots": [1, -1]},
        {"kind": "rational", "nu": 4},
        {"kind": "custom", "generators": ["1", "t", "t^2", "t^3"]},
        {"tension": "auto", "peaks": "free"},
        {"tension": 2, "ends": "natural"},
        {"start_slope": 2, "end_slope": 2, "repeats": "mean"},
        {"smooth": "gcv", "penalty": 3, "weights": np.ones(10)},
        {"smooth": 1, "season": 5, "sigma": np.ones(10)},
        {"df": 4, "shape": "increasing", "min": 0, "max": 20},
        {"intervals": 3, "quantiles": True, "require": "s(0) = 1"},
        {"knots": [4.5], "pin_ends": True},
        {"space": Space([0, 9], order=2)},
        {"missing": 5, "skip_missing": True},
    ],
)
def test_each_keyword_of_fit_keeps_a_line(keywords):
    near(fit(X, LINE, **keywords)(2.5), 6)


def test_other_kinds_of_data():
    assert fit([[1, 0], [0, 1], [-1, 0]], parameter="uniform", closed=True).periodic
    near(fit([[0, 1], [1, 2]], [1, 3], means=True, period=2).integrate(0, 1), 1)
    days = np.datetime64("2024-01-01") + np.arange(10)
    dated = fit(days, LINE, time_unit="hour", smooth=1, residuals=True)
    near(dated("2024-01-03T12:00"), 6)
    assert dated.time_unit == "hour" and dated.dates(24) == days[1] and dated.notes
    assert isinstance(dated.report, chebspline.Report) and dated.report.rows == 10
    assert isinstance(dated.residuals, chebspline.Residuals)
    near(dated.residuals.fit, LINE)


def test_values_and_calculus():
    s = parabola()
    near([s(0.5), s(0.5, nu=1, side="left"), s(2, outside="linear")], [0.25, 1, 3])
    near([s.integral(1), s.integrate(0, 1), s.roots(1, nu=1, range=(0, 1))[0]], [1 / 3, 1 / 3, 0.5])
    assert isinstance(s.extrema(), chebspline.Extrema) and s.extrema().x.tolist() == [0, 1]
    assert (s.domain, s.order, s.breakpoints.tolist()) == ((0, 1), 3, [0, 1])
    c = circle()
    near([c.length(), c.length(1), c.at_length(2), c.curvature(1)], [2 * np.pi, 1, 2, 1])
    assert isinstance(c.nearest([3, 4]), chebspline.Nearest)
    near(c.nearest([3, 4]).distance, 4)


def test_edits_and_conversions():
    s = parabola()
    near(s.insert(0.5).coefficients, [0, 0, 0.5, 1])
    edits = [
        s.insert(split=2).remove(0.5, tolerance=1e-9),
        s.elevate(1),
        s.elevate(trigonometric=1, on=[0]),
        s.embed(Space.from_knots([0, 0, 0, 0.3, 1, 1, 1], order=3)),
        s.to_polynomial(),
        s.to_scipy(),
        Spline.from_scipy(s.to_scipy()),
        pickle.loads(pickle.dumps(s)),
    ]
    near([edit(0.5) for edit in edits], 0.25)
    assert circle().export(to="step", tolerance=1e-4, units="mm").startswith("ISO-10303-21")
    assert isinstance(circle().plot(comb=True, title="Circle"), chebspline.Picture)


def test_spaces():
    hats = Space([0, 1], order=2)
    assert hats == Space([0, 1], order=2) and hats.dimension == 2
    assert hats.continuity.size == hats.multiplicities.size == 0
    assert isinstance(hats.verdict(), chebspline.Verdict) and hats.verdict().verdict == "good"
    near(hats.basis(0.25), [0.75, 0.25])
    near(hats.design_matrix([0.25]).toarray(), [[0.75, 0.25]])
    near(hats.galerkin(1, 1, weight="2").toarray(), [[2, -2], [-2, 2]])
    near(hats.load_vector("x"), [1 / 6, 1 / 3])
    near([hats.quadrature()[1].sum(), *hats.greville()], [1, 0, 1])


def test_specs_and_errors(tmp_path):
    spec = Spec(parabola())
    spec.save(tmp_path / "parabola.toml")
    near(Spec.load(tmp_path / "parabola.toml").spline(0.5), 0.25)
    assert Spec.parse(spec.to_json()).to_toml() == spec.to_toml()
    assert spec.space.dimension == 3 and spec.names == (None, []) and spec.check()["valid"]
    with pytest.raises(chebspline.InvalidError) as caught:
        fit([0, 0, 1], [1, 2, 3])
    assert isinstance(caught.value, chebspline.Error) and caught.value.message and caught.value.help
    with pytest.raises(chebspline.RefusedError):
        fit(X, np.sin(X)).remove(4)
    with warnings.catch_warnings(), pytest.raises(chebspline.ChebsplineWarning):
        warnings.simplefilter("error")
        fit(X, LINE, smooth=1, season=1.5)
