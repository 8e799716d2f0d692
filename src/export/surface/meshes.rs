//! Triangles as STL and as OBJ.

use std::io::Write;

use crate::error::Notice;
use crate::real::decimal::Shortest;
use crate::surface::{Mesh, Vector};

/// 80 bytes of header, the count, and for each triangle 12 floats and two spare bytes: its normal
/// and its corners. The header must not start with `solid`, as the text form does.
pub fn stl(mesh: &Mesh) -> (Vec<u8>, Option<Notice>) {
    let mut bytes = format!("{:80}", "chebspline").into_bytes();
    bytes.reserve(4 + 50 * mesh.triangles.len());
    bytes.extend((mesh.triangles.len() as u32).to_le_bytes());
    let mut pinched = 0;
    for triangle in &mesh.triangles {
        let corners @ [a, b, c] = triangle.map(|k| Vector(mesh.vertices[k as usize]));
        let normal =
            (b - a).cross(c - a).unit().0.map(|part| if part.is_nan() { 0.0 } else { part as f32 });
        let [a, b, c] = corners.map(|corner| corner.0.map(|part| part as f32 + 0.0));
        pinched += usize::from(a == b || b == c || c == a);
        [normal, a, b, c].as_flattened().iter().for_each(|part| bytes.extend(part.to_le_bytes()));
        bytes.extend([0, 0]);
    }
    let warning = (pinched > 0).then(|| {
        Notice::warning(format!("in {pinched} triangles two corners are the same to the 7 digits of STL; <<to obj>> keeps them apart"))
    });
    (bytes, warning)
}

/// A line for each vertex, and one for each triangle, in which vertices count from 1.
pub fn obj(mesh: &Mesh) -> Vec<u8> {
    let mut text = Vec::new();
    for [x, y, z] in mesh.vertices.iter().map(|vertex| vertex.map(Shortest)) {
        let _ = writeln!(text, "v {x} {y} {z}");
    }
    for [a, b, c] in &mesh.triangles {
        let _ = writeln!(text, "f {} {} {}", a + 1, b + 1, c + 1);
    }
    text
}
