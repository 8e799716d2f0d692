"""Surfaces from Python, against closed forms."""

import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose

import chebspline
from chebspline import Space, Spline

TURN = Space(np.linspace(0, 2 * np.pi, 5), "trigonometric", 3, omega=1, periodic=True)
CIRCLE = Spline(TURN, [[1, -1], [1, 1], [-1, 1], [-1, -1]])
TORUS = CIRCLE.transform(translate=[3, 0]).revolve()


def test_the_geometry_of_a_torus():
    measures = TORUS.measure()
    assert_allclose([measures.area, measures.volume], np.pi**2 * np.array([12, 6]), rtol=1e-13)
    assert_allclose(measures.max, [4, 4, 1], rtol=1e-14)
    u, v = np.array([[0.5], [2], [np.nan]]), np.array([1, 4])
    assert_allclose(TORUS.normal((u, v))[..., 2], -np.sin(u) + 0 * v, atol=1e-14)
    assert_allclose(TORUS.curvature((u, v)).gaussian, np.cos(u) / (3 + np.cos(u)) + 0 * v)
    nearest = pickle.loads(pickle.dumps(TORUS)).nearest([[0, 6, 4], [3, 0, 0.5]])
    assert_allclose(nearest.distance, [4, 0.5], rtol=1e-14)
    assert_allclose(TORUS(nearest.x), nearest.point, atol=1e-14)


def test_extrusions_lofts_and_transforms():
    tube = CIRCLE.extrude([0, 0, 2]).transform(scale=3)
    assert_allclose(tube.measure().area, 36 * np.pi, rtol=1e-13)
    assert tube.measure().volume is None
    rings = [CIRCLE.transform(scale=r, translate=[0, 0, z]) for z, r in enumerate([1, 2, 1])]
    assert_allclose(chebspline.loft(rings, order=2)([0, 0.5]), [1.5, 0, 0.5], atol=1e-14)
    assert chebspline.loft(rings, tension=2, closed=True).axes[1].periodic
    with pytest.warns(chebspline.ChebsplineWarning, match="crosses the axis"):
        CIRCLE.revolve("270deg")
    with pytest.raises(chebspline.InvalidError, match="`pitch`"):
        CIRCLE.revolve(360)


def test_meshes_files_and_pictures(tmp_path):
    vertices, triangles, error = TORUS.mesh(0.05)
    assert error <= 0.05 and len(triangles) == 2 * len(vertices)
    assert TORUS.export(tmp_path / "a.stl", tolerance=0.05) == (tmp_path / "a.stl").read_bytes()
    assert b"MANIFOLD_SOLID_BREP" in TORUS.export(to="step", units="inch")
    with pytest.raises(chebspline.InvalidError, match="extension"):
        TORUS.export(tmp_path / "a.dxf", to="stl")
    assert 'class="knots"' in TORUS.plot(view=(20, 40), width=300).svg


def test_matrices():
    z = TORUS.coefficients[..., 2].ravel()
    assert_allclose(z @ TORUS.galerkin(form="stiffness") @ z, 6 * np.pi**2, rtol=1e-12)
    assert_allclose(TORUS.galerkin(form="load", weight="z^2").sum(), 6 * np.pi**2, rtol=1e-12)
    assert_allclose(CIRCLE.transform(scale=2).galerkin(form="mass").sum(), 4 * np.pi, rtol=1e-12)
