"""Weights, and the edits and questions that a designer has for a curve."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.interpolate import BSpline

from chebspline import InvalidError, RefusedError, Space, Spline


def circle() -> Spline:
    space = Space(np.linspace(0, 2 * np.pi, 5), "trigonometric", 3, omega=1, periodic=True)
    return Spline(space, [[1, -1], [1, 1], [-1, 1], [-1, -1]])


def test_nurbs_are_quotients_of_b_splines() -> None:
    random = np.random.default_rng(1)
    knots = np.r_[0, 0, 0, np.arange(21.0), 20, 20, 20]
    weights, points = 10 ** random.uniform(-3, 3, 23), random.uniform(-1, 1, 23)
    curve, x = Spline(Space.from_knots(knots, weights=weights), points), random.uniform(0, 20, 999)
    expected = BSpline(knots, weights * points, 3)(x) / BSpline(knots, weights, 3)(x)
    for same in (curve, curve.insert(split=2), curve.elevate(), curve.trim(0, 20)):
        assert_allclose(same(x), expected, rtol=0, atol=2e-15)
    assert_allclose(curve.to_scipy(1e-6)(x), expected, rtol=0, atol=1e-6)
    with pytest.raises(InvalidError, match="weight 1 is -1"):
        Space([0, 1], order=2, weights=[1, -1])


def test_edits_of_a_circle() -> None:
    x = np.linspace(0, 6, 7)
    whole = circle().trim(0, 2).join(circle().trim(2, 2 * np.pi), closed=True)
    assert_allclose(whole(x), np.c_[np.cos(x), np.sin(x)], atol=4e-15)
    turned = circle().transform(rotate="90deg", translate=[0, 0, 1], reverse=True)
    assert_allclose(turned(x), np.c_[np.sin(x), np.cos(x), 1 + 0 * x], atol=4e-15)
    assert_allclose(circle().derivative(2)(x), -whole(x), atol=4e-15)
    assert circle().insert(split=2).remove(auto=True).space.dimension <= 4
    with pytest.raises(RefusedError, match="`tolerance="):
        circle().trim(0, 1).join(closed=True)


def test_offsets_measures_and_crossings() -> None:
    ellipse = circle().transform(scale=[2, 1])
    (outer,) = ellipse.offset(-0.5, tolerance=1e-11)
    assert_allclose(outer.measure().length, 12.8300408741375, rtol=1e-11)
    assert ellipse.offset(1.5) == []
    assert_allclose(ellipse.crossings(circle()).point, [[0, 1], [0, -1]], atol=1e-14)
    assert ellipse.crossings().x.size == 0
