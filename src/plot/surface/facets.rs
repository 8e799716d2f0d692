//! The triangles that a picture is made from.

use crate::error::Result;
use crate::surface::{Axis, Facet, Surface, Vector};

/// With more patches than this, a surface may have detail as fine as a pixel all over, and a mesh
/// within a tolerance would take millions of triangles. It gets a grid of about so many cells.
const MOST_PATCHES: usize = 5000;
const GRID_CELLS: f64 = 250_000.0;
/// The fewest steps along an axis of a grid.
const FEWEST_STEPS: f64 = 64.0;

/// For each stretch of an axis, its number and the x that take about so many `steps` over a panel.
fn grid_lines(axis: &Axis, steps: f64) -> Vec<(usize, Vec<f64>)> {
    let steps = steps.max(FEWEST_STEPS / axis.panels.len() as f64);
    let stretches = axis.stretches.iter().enumerate().filter(|(_, own)| !own.is_collapsed);
    let lines = stretches.map(|(number, stretch)| {
        let panels = &axis.panels[stretch.panels.clone()];
        let count = (panels.len() as f64 * steps).ceil() as usize;
        let x = |k: usize| {
            let place = (k * panels.len()) as f64 / count as f64;
            panels[place as usize].x(2.0 * place.fract() - 1.0)
        };
        (number, (0..count).map(x).chain([stretch.bounds.1]).collect())
    });
    lines.collect()
}

/// Vertices and facets within a `tolerance` of the surface, or on a grid if it has many patches.
pub fn facets(surface: &Surface, tolerance: f64) -> Result<(Vec<Vector>, Vec<Facet>)> {
    if surface.patch_count() <= MOST_PATCHES {
        return surface
            .facets(tolerance, |facet| facet)
            .map(|(vertices, facets, _)| (vertices, facets));
    }
    let steps = (GRID_CELLS / surface.patch_count() as f64).sqrt();
    let [down, across] = surface.axes.each_ref().map(|axis| {
        // Each sample, and whether a cell joins it to the one before.
        let mut samples = Vec::new();
        for (stretch, lines) in grid_lines(axis, steps) {
            samples
                .extend(lines.iter().enumerate().map(|(k, &x)| (axis.sample(stretch, x), k > 0)));
        }
        samples
    });
    let (mut vertices, mut facets) = (Vec::new(), Vec::new());
    for (i, (first, is_below)) in down.iter().enumerate() {
        for (j, (second, is_beside)) in across.iter().enumerate() {
            vertices.push(surface.point(first, second));
            let facet = |corners: [(usize, usize); 3]| Facet {
                vertices: corners.map(|(i, j)| (i * across.len() + j) as u32),
                x: corners.map(|(i, j)| [down[i].0.x, across[j].0.x]),
            };
            if *is_below && *is_beside {
                facets.extend(
                    [[(i - 1, j - 1), (i, j - 1), (i, j)], [(i - 1, j - 1), (i, j), (i - 1, j)]]
                        .map(facet),
                );
            }
        }
    }
    Ok((vertices, facets))
}
