"""Dirty data and odd types of input, against SciPy, closed forms and single fits."""

import pickle

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.interpolate import (
    BSpline,
    CubicHermiteSpline,
    CubicSpline,
    NdBSpline,
    RectBivariateSpline,
    splrep,
)

from chebspline import InvalidError, RefusedError, Space, Spline, TensorSpline, fit, fit_each

X = np.linspace(0, 6, 200)
NOISE = np.random.default_rng(3).normal(0, 0.1, (200, 3))


def test_each_series_is_its_single_fit():
    y = np.sin(X)[:, None] + NOISE
    y[5, 1] = np.nan
    for axis, splines in enumerate([fit_each(X, y, df=6), fit_each(X, y.T, axis=1, df=6)]):
        assert len(splines) == 3, axis
        for spline, values in zip(splines, y.T, strict=True):
            assert_array_equal(spline(X), fit(X, values, df=6, skip_missing=True)(X))


def test_a_spike_loses_its_weight():
    y = np.sin(X) + NOISE[:, 0]
    y[77] = 30
    spline = fit(X, y, robust=True, residuals=True)
    assert np.flatnonzero(spline.residuals.weight == 0).tolist() == [77]
    assert np.abs(spline(X) - np.sin(X)).max() < 0.1


def test_the_standard_error_of_a_line_survives_a_pickle():
    sigma = np.full(200, 0.1)
    line = fit(X, X, order=2, intervals=1, sigma=sigma, absolute_sigma=True, errors=True)
    line, spread = pickle.loads(pickle.dumps(line)), ((X - 3) ** 2).sum()
    assert_allclose(line.standard_error(X), 0.1 * np.sqrt(1 / 200 + (X - 3) ** 2 / spread))
    assert_allclose(line.standard_error(1.0, nu=1), 0.1 / np.sqrt(spread))


def test_slopes_and_extension_are_those_of_scipy():
    x, beyond = X[::20], np.linspace(-1, 7, 50)
    ours, theirs = fit(x, np.sin(x), slopes=np.cos(x)), CubicHermiteSpline(x, np.sin(x), np.cos(x))
    assert_allclose(ours(beyond, outside="extend"), theirs(beyond), atol=1e-13)
    ours = fit(x, np.sin(x), require=["s''(0) = 2", f"s'({x[-1]}) = 1"])
    theirs = CubicSpline(x, np.sin(x), bc_type=((2, 2), (1, 1)))
    assert_allclose(ours(beyond, outside="extend"), theirs(beyond), atol=1e-13)


def test_many_values_are_inverted():
    found = fit(X, X**3).roots_of_each([8, -1, 27])
    assert found.which.tolist() == [0, 2]
    assert_allclose(found.x, [2, 3], rtol=1e-14)


def test_durations_and_periods_may_be_x():
    hours = np.array([0, 6, 24], "m8[h]")
    for x in (hours, hours.astype(object), np.array(list(hours), object)):
        assert fit(x, [0, 1, 4], order=2)(np.timedelta64(180, "m")) == pytest.approx(0.5)
    months = pd.period_range("2024-01", periods=3, freq="M")
    assert fit(months, [0, 31, 60], order=2)("2024-02-11") == pytest.approx(41)


def test_dates_as_text_get_the_checks_of_the_command():
    with pytest.raises(InvalidError):
        fit(["13/01/2024", "01/14/2024", "15/01/2024"], [1, 2, 3])
    assert fit([0, -99, 1, 2], [0, 5, 1, 2], missing=-99).domain == (0, 2)


def test_splines_of_scipy_in_any_form_are_taken():
    steps = BSpline([0, 1, 2, 4], [3, 1, 2], 0)
    assert_array_equal(Spline.from_scipy(steps)([0.5, 1, 3]), [3, 1, 2])
    t, c, k = splrep(X, np.sin(X))
    assert_allclose(Spline(Space.from_knots(t), c)(X), BSpline(t, c, k)(X), atol=1e-14)
    table = RectBivariateSpline(X[:9], X[:7], np.outer(NOISE[:9, 0], NOISE[:7, 1]), kx=2)
    net = NdBSpline(table.get_knots(), table.get_coeffs().reshape(9, 7), (2, 3))
    for theirs in (table, net):
        assert_allclose(TensorSpline.from_scipy(theirs)([0.1, 0.13]), table.ev(0.1, 0.13))


def test_a_weight_may_be_a_function():
    space = Space([0, 0.5, 2, 3], "hyperbolic", 4, omega=30)
    expected = space.galerkin(1, 0, weight="exp(x)*sin(3*x)").toarray()
    found = space.galerkin(1, 0, weight=lambda x: np.exp(x) * np.sin(3 * x)).toarray()
    assert_allclose(found, expected, atol=1e-12)
    assert space.load_vector(np.cos).sum() == pytest.approx(np.sin(3), abs=1e-13)
    with pytest.raises(RefusedError, match="settle"):
        Space([0, 1]).galerkin(weight=lambda x: x > 0.3)


def test_extraction_and_critical_lengths_are_the_known_ones():
    space = Space([0, 1, 2], order=3)
    assert_allclose(space.extractions()[0].operator, [[1, 0, 0], [0, 1, 0.5], [0, 0, 0.5]])
    assert_allclose(Spline(space, [0, 2, 4, 0]).bernstein_pieces()[1].points, [3, 4, 0])
    assert space.critical_lengths().tolist() == [np.inf] * 2
    assert_allclose(Space([0, 1], "trigonometric", 4, omega=2).critical_lengths(), np.pi)
