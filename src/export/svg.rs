//! A cubic spline as an SVG path, in the curve's own coordinates.

use std::fmt::Write;

use crate::error::{Error, Result};
use crate::real::decimal::{Shortest, rounded};
use crate::real::extent;
use crate::real::grid::Grid;
use crate::spline::Spline;

impl Spline {
    /// The path of a clamped cubic spline. A scalar one gives its graph. A transform turns y upward.
    pub(crate) fn to_svg_path(&self) -> Result<String> {
        if self.width() > 2 {
            return Err(Error::invalid(format!(
                "an SVG path has two coordinates, not {}",
                self.width()
            ))
            .with_help("project the curve onto a plane")
            .with_help("<<view>> chooses the projection"));
        }
        let (space, mut path, mut all) = (self.space(), String::new(), Vec::new());
        for (interval, bezier) in self.bernstein_points()?.iter().enumerate() {
            let abscissae = Grid::new(space.interval(interval), 3).points();
            let points = abscissae
                .zip(bezier.row_iter())
                .map(|(x, row)| if self.width() == 1 { [x, row[0]] } else { [row[0], row[1]] });
            let starts_anew = interval == 0 || space.join(interval).0 < 0;
            for (command, [x, y]) in
                ["\nM", "\nC", " ", " "].into_iter().zip(points).skip(usize::from(!starts_anew))
            {
                let _ = write!(path, "{command}{},{}", Shortest(x), Shortest(y));
                all.push([x, y]);
            }
        }
        let is_closed = all.first() == all.last() && path.matches('M').count() == 1;
        let [(left, right), (bottom, top)] =
            [0, 1].map(|axis| extent(all.iter().map(|point| point[axis])));
        let size = Some((right - left).max(top - bottom)).filter(|&size| size > 0.0).unwrap_or(1.0);
        let [x, y, width, height] = [
            left - size / 50.0,
            -top - size / 50.0,
            right - left + size / 25.0,
            top - bottom + size / 25.0,
        ]
        .map(Shortest);
        Ok(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{x} {y} {width} {height}\" width=\"{:.0}\" height=\"{:.0}\">\n<path transform=\"scale(1,-1)\" fill=\"none\" stroke=\"black\" stroke-width=\"{}\" d=\"{}{}\"/>\n</svg>\n",
            width.0 / size * 600.0,
            height.0 / size * 600.0,
            Shortest(rounded(size / 400.0, 2)),
            path.trim_start(),
            if is_closed { "Z" } else { "" },
        ))
    }
}
