"""Offsets against Shapely's buffer of a fine polygon."""

import io
import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
import shapely
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parent.parent.parent
BINARY = Path(os.environ.get("CHEBSPLINE", ROOT / "target" / "debug" / "chebspline")).resolve()


def run(*arguments: object) -> str:
    words = [str(word) for word in (BINARY, *arguments)]
    return subprocess.run(words, capture_output=True, text=True, check=True).stdout


def outline(spec: Path) -> NDArray[np.float64]:
    """A polygon within 1e-6 of a closed curve."""
    table = run("export", spec, "--to", "polyline", "--tolerance", 1e-6)
    return np.loadtxt(io.StringIO(table), delimiter=",", skiprows=1)[:, -2:]


def track() -> tuple[int, list[list[float]]]:
    angles = np.linspace(0, 2 * np.pi, 60, endpoint=False)
    radii = 1 + 0.5 * np.sin(3 * angles) + 0.2 * np.sin(7 * angles + 1)
    return 4, np.c_[radii * np.cos(angles), radii * np.sin(angles)].tolist()


def letter() -> tuple[int, list[list[float]]]:
    """An H with a thin bar."""
    half = [[0.5, -0.05], [0.5, -1], [1, -1], [1, 1], [0.5, 1], [0.5, 0.05]]
    return 2, half + [[-x, -y] for x, y in half]


@pytest.mark.parametrize("distance", [-0.6, -0.05, 0.04, 0.2])
@pytest.mark.parametrize(("order", "points"), [track(), letter()])
def test_an_offset_is_the_border_of_a_buffer(
    order: int, points: list[list[float]], distance: float, tmp_path: Path
) -> None:
    spec = tmp_path / "curve.json"
    keys = {
        "breakpoints": list(range(len(points) + 1)),
        "periodic": True,
        "section": {"kind": "polynomial", "order": order},
        "curve": {"control_points": points},
    }
    spec.write_text(json.dumps(keys))
    run("offset", spec, "--distance", distance, "-o", tmp_path / "{}.toml")
    parts = [shapely.Polygon(outline(part)) for part in tmp_path.glob("*.toml")]
    buffer = shapely.Polygon(outline(spec)).buffer(-distance, quad_segs=512)
    assert len(parts) == shapely.get_num_geometries(buffer.boundary)
    # The mean gap between the borders is within the tolerance, 4e-6, and that of both polygons.
    gap = shapely.symmetric_difference(shapely.union_all(parts), buffer).area / buffer.length
    assert gap < 6e-6
