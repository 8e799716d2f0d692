"""The curves of a drawing as other programs read them: smooth pieces, each a function on [0, 1]."""

import itertools

import ezdxf
import numpy as np
import svgelements
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve
from OCP.GeomAbs import GeomAbs_BSplineCurve
from OCP.IFSelect import IFSelect_RetDone
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS


def spans(point, breaks):
    """A curve between each two of its breaks."""
    return [
        lambda t, a=a, b=b: tuple(point(a + (b - a) * t))
        for a, b in itertools.pairwise(breaks)
        if a < b
    ]


def entity_pieces(entity):
    kind, dxf = entity.dxftype(), entity.dxf
    if dxf.get("invisible"):
        return []
    if kind == "INSERT":
        copies = entity.multi_insert() if entity.mcount > 1 else [entity]
        parts = [part for copy in copies for part in copy.virtual_entities()]
        return [piece for part in parts for piece in entity_pieces(part)]
    if kind == "POLYLINE" and not (entity.is_2d_polyline or entity.is_3d_polyline):
        return []
    if kind in ("LWPOLYLINE", "POLYLINE"):
        return [piece for part in entity.virtual_entities() for piece in entity_pieces(part)]
    if kind == "LINE":
        return spans(lambda t: dxf.start.lerp(dxf.end, t), [0, 1])
    if kind in ("ARC", "CIRCLE"):
        start, end = (dxf.start_angle, dxf.end_angle) if kind == "ARC" else (0, 360)
        sweep = ezdxf.math.arc_angle_span_deg(start, end)
        return spans(lambda t: next(entity.vertices([t])), start + np.linspace(0, sweep, 5))
    if kind == "ELLIPSE":
        tool = entity.construction_tool()
        breaks = tool.start_param + np.linspace(0, tool.param_span, 9)
        return spans(lambda t: next(iter(tool.vertices([t]))), breaks)
    if kind in ("SPLINE", "HELIX"):
        tool = entity.construction_tool()
        knots = tool.knots()[tool.degree : tool.count + 1]
        quarters = np.interp(np.arange(0, len(knots) - 0.9, 0.25), range(len(knots)), knots)
        return spans(tool.point, quarters)
    return []


def by_ezdxf(path):
    return [p for entity in ezdxf.readfile(path).modelspace() for p in entity_pieces(entity)]


def by_svgelements(path):
    """In the units of the viewBox, with y negated."""
    picture, pieces = svgelements.SVG.parse(str(path), reify=False), []
    to_box = ~svgelements.Matrix(picture.viewbox_transform if picture.viewbox else "")
    for shape in picture.elements():
        if not isinstance(shape, svgelements.Shape) or shape.values.get("visibility") == "hidden":
            continue
        matrix = shape.transform * to_box * svgelements.Matrix("scale(1, -1)")
        for segment in shape.segments(transformed=False):
            if not isinstance(segment, svgelements.Move) and segment.start is not None:
                pieces += spans(
                    lambda t, s=segment, m=matrix: (*m.point_in_matrix_space(s.point(t)), 0),
                    np.linspace(0, 1, 5),
                )
    return pieces


def shape_edges(shape):
    """Each edge of a shape once."""
    explorer, found = TopExp_Explorer(shape, TopAbs_EDGE), {}
    while explorer.More():
        edge = TopoDS.Edge(explorer.Current())
        same = found.setdefault(hash(edge), [])
        if not BRep_Tool.Degenerated_s(edge) and not any(edge.IsSame(other) for other in same):
            same.append(edge)
        explorer.Next()
    return [BRepAdaptor_Curve(edge) for same in found.values() for edge in same]


def by_opencascade(path):
    """In millimetres."""
    reader, pieces = STEPControl_Reader(), []
    assert reader.ReadFile(str(path)) == IFSelect_RetDone
    reader.TransferRoots()
    for edge in shape_edges(reader.OneShape()):
        ends = edge.FirstParameter(), edge.LastParameter()
        breaks = np.linspace(*ends, 5)
        if edge.GetType() == GeomAbs_BSplineCurve:
            spline = edge.BSpline()
            knots = [spline.Knot(k + 1) for k in range(spline.NbKnots())]
            breaks = sorted({*breaks, *np.clip(knots, *ends)})
        pieces += spans(lambda t, edge=edge: edge.Value(t).Coord(), breaks)
    return pieces


READERS = {".dxf": by_ezdxf, ".svg": by_svgelements, ".step": by_opencascade}


def length(pieces):
    """By Gauss's rule, on the derivative of the polynomial through its nodes."""
    legendre = np.polynomial.legendre
    nodes, weights = legendre.leggauss(24)
    slopes = legendre.legval(nodes, legendre.legder(np.linalg.inv(legendre.legvander(nodes, 23)))).T
    points = np.array([[piece(t) for t in (nodes + 1) / 2] for piece in pieces]).reshape(-1, 24, 3)
    return (np.linalg.norm(slopes @ (points - points[:, :1]), axis=2) @ weights).sum()
