"""Splines of several variables, held to SciPy and to closed forms."""

import pickle
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.interpolate import LSQBivariateSpline, NdBSpline, RectBivariateSpline

import chebspline
from chebspline import InvalidError, Space, Spline, TensorSpline

RANDOM = np.random.default_rng(3)
X, Y = np.cumsum(RANDOM.uniform(0.05, 0.15, 9)), 2 + np.cumsum(RANDOM.uniform(0.3, 0.6, 7))
VALUES = RANDOM.uniform(-1, 1, (9, 7))
POINTS = RANDOM.uniform((X[0], Y[0]), (X[-1], Y[-1]), (4, 5, 2))


def test_a_grid_is_interpolated_as_scipy_does() -> None:
    own = chebspline.fit_grid((X[::-1], Y), VALUES[::-1])
    peer = RectBivariateSpline(X, Y, VALUES)
    assert_allclose(own(POINTS), peer.ev(POINTS[..., 0], POINTS[..., 1]), atol=1e-12)
    assert_allclose(own.grid(X, Y, nu=(1, 2)), peer(X, Y, dx=1, dy=2), rtol=1e-9)
    assert_allclose(own.integral([X[4], Y[5]]), peer.integral(X[0], X[4], Y[0], Y[5]), atol=1e-12)
    assert own.grid(X[2], Y).shape == (7,)
    assert np.isnan(own([[np.nan, 3], [X[1], 3]])).tolist() == [True, False]


def test_values_of_any_shape_are_those_of_ndbspline() -> None:
    axes = [Space(X, order=3), Space(Y, order=4)]
    net = RANDOM.uniform(-1, 1, (10, 9, 2, 3))
    peer = NdBSpline((np.pad(X, 2, "edge"), np.pad(Y, 3, "edge")), net, (2, 3))
    own = pickle.loads(pickle.dumps(TensorSpline(axes, net, names=["a", "b"])))
    assert own.names == ("a", "b")
    assert_allclose(own(POINTS, nu=(0, 1)), peer(POINTS, nu=(0, 1)), atol=1e-12)
    assert_allclose(own.slice(b=3.0)(X), peer([(x, 3.0) for x in X]), atol=1e-14)
    for edited in (
        own.insert(split=2, axis="a"),
        own.elevate(axis=-1),
        own.trim(Y[0], Y[-1], axis=1),
    ):
        assert_allclose(edited(POINTS), peer(POINTS), atol=1e-14)
    assert_allclose(own.derivative(axis=1)(POINTS), peer(POINTS, nu=(0, 1)), atol=1e-12)
    assert_allclose(own.insert(3.0, axis=1).remove(3.0, axis=1).coefficients, net, atol=1e-13)
    with pytest.raises(InvalidError, match="not within the domain"):
        own.trim(-5, 9, axis=0)


def test_weighted_least_squares_is_scipys() -> None:
    x, y, z, w = RANDOM.uniform(0.1, 1, (4, 300))
    own = chebspline.fit_scattered((x, y), z, knots={0: [0.4, 0.7], "x1": [0.5]}, weights=w)
    peer = LSQBivariateSpline(x, y, z, [0.4, 0.7], [0.5], w)
    assert_allclose(own((x, y)), peer.ev(x, y), atol=1e-11)
    assert own.report is not None
    assert (own.report.intervals, own.report.df) == ((3, 2), 30)


def test_holes_are_filled_and_a_variable_may_be_dates(tmp_path: Path) -> None:
    days = np.datetime64("2024-02-27") + np.arange(5)
    plane = np.ma.masked_equal(np.arange(5)[:, None] + 10.0 * np.arange(4), 12)
    lines = {"day": days, "depth": np.arange(4)}
    with pytest.raises(InvalidError, match="day = 2024-02-29, depth = 1"):
        chebspline.fit_grid(lines, plane)
    own = chebspline.fit_grid(lines, plane, smooth="auto", residuals=True)
    assert "<circle" in own.plot(data=own.residuals).svg
    own.save(tmp_path / "a.toml", net=tmp_path / "a.npy")
    loaded = TensorSpline.load(tmp_path / "a.toml")
    assert_allclose(loaded(("2024-02-29", 1)), 12, atol=1e-10)
    line = loaded.slice(depth=1)
    assert isinstance(line, Spline)
    assert_allclose(line(days), 10 + np.arange(5), atol=1e-10)


def test_options_name_their_axes() -> None:
    own = chebspline.fit_grid((X, Y), VALUES, names=["u", "v"], order={"v": 2})
    assert [axis.order for axis in own.axes] == [4, 2]
    with pytest.raises(InvalidError, match="names the axis 'w'"):
        chebspline.fit_grid((X, Y), VALUES, order={"w": 2})
    with pytest.raises(InvalidError, match=r"\(7, 9\)"):
        chebspline.fit_grid((X, Y), VALUES.T)
    with pytest.raises(TypeError, match="ordre"):
        chebspline.fit_grid((X, Y), VALUES, ordre=3)


def test_a_large_grid_keeps_its_detail_around_a_hole() -> None:
    line = np.linspace(0, 1, 300)
    x, y = np.meshgrid(line, line, indexing="ij")
    # Chirps of up to 70 waves are more than a banded system can follow. They fade by the hole.
    radius = np.hypot(x - 0.7, y - 0.5)
    chirps = (np.sin(220 * x**2) + np.sin(220 * y**2)) * (1 - np.exp(-((radius / 0.3) ** 8)))
    exact, is_hole = np.sin(3 * x) * y + 0.1 * chirps, radius < 0.1
    noisy = np.where(is_hole, np.nan, exact + RANDOM.normal(0, 1e-4, x.shape))
    own = chebspline.fit_grid((line, line), noisy, smooth="auto")
    assert any("coarser fit" in note for note in own.notes)
    errors = np.abs(own.grid(line, line) - exact)
    assert errors[~is_hole].max() < 1e-3
    assert errors[is_hole].max() < 0.01
