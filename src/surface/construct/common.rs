//! One space that holds several curves.
//!
//! It has all their breakpoints, the least of their continuities, and on each interval a section
//! with all their roots. Curves with different weight functions are put over a common denominator.

use std::f64::consts::PI;

use crate::error::{Error, ErrorKind, Result};
use crate::fit::{Data, Options};
use crate::real::largest;
use crate::refine::are_proportional;
use crate::section::{Kind, Section};
use crate::space::{Joins, Layout, Space};
use crate::spline::Spline;

/// Breakpoints or roots are the same to this share, which a change of domain may have cost them.
const ROUNDING: f64 = 16.0 * f64::EPSILON;
/// How often the intervals are halved in search of a space that is good for design.
const MOST_HALVINGS: usize = 4;
/// Over a common denominator the curves are fitted. They must come within this share of their size.
const MISFIT: f64 = 1e-13;

/// The real and imaginary parts of the roots that are not zero.
type Roots = Vec<(f64, f64)>;

fn parts(section: &Section) -> Option<Roots> {
    Some(section.roots()?.iter().map(|root| root.parts()).collect())
}

/// The curves on the domain of the first. A breakpoint or a section that only rounding tells from
/// that of an earlier curve becomes that one.
pub fn aligned(curves: &[Spline]) -> Result<Vec<Spline>> {
    let (start, end) = curves[0].space().domain();
    let near = ROUNDING * largest([start, end]);
    let (mut knots, mut sections) = (vec![start, end], Vec::<Section>::new());
    let is_near = |a: f64, b: f64| (a - b).abs() <= ROUNDING * a.abs();
    let mut align = |curve: &Spline| {
        let curve = match curve.space().domain() == (start, end) {
            true => curve.clone(),
            false => curve.space().map_domain(start, end)?.apply(curve)?,
        };
        let (space, mut layout) = (curve.space(), curve.space().layout());
        for x in
            layout.breakpoints.iter_mut().chain(layout.connections.iter_mut().map(|at| &mut at.0))
        {
            let next = knots.get(knots.partition_point(|&knot| knot < *x - near));
            *x = next.copied().filter(|&knot| knot <= *x + near).unwrap_or(*x);
        }
        for section in &mut layout.sections {
            let is_alike = |known: &&Section| {
                let alike = |(a, b): (Roots, Roots)| {
                    a.len() == b.len()
                        && a.iter().zip(b).all(|(a, b)| is_near(a.0, b.0) && is_near(a.1, b.1))
                };
                known.order() == section.order()
                    && parts(known).zip(parts(section)).is_some_and(alike)
            };
            *section = sections.iter().find(is_alike).unwrap_or(section).clone();
        }
        knots.extend(&layout.breakpoints);
        knots.sort_by(f64::total_cmp);
        knots.dedup();
        // A few serve, since curves that share sections mostly have one or two.
        sections.extend(layout.sections.iter().take(1).cloned());
        sections.extend(
            layout.sections.chunk_by(|a, b| a == b).skip(1).take(8).map(|run| run[0].clone()),
        );
        // Breakpoints of one curve that are as close as that stay as they are.
        let Ok(snapped) = layout.build() else { return Ok(curve) };
        let snapped =
            space.weights().map_or(Ok(snapped.clone()), |w| snapped.with_weights(w.to_vec()))?;
        Spline::from_rows(snapped, curve.coefficients().to_vec(), curve.width())
    };
    curves.iter().map(&mut align).collect()
}

/// The least section that holds each of these, times any polynomial of the degree that goes with it.
fn union(sections: &[(Section, usize)]) -> Result<Section> {
    // Formulas hold the others or they do not, which the embedding will tell.
    let formulas = sections.iter().map(|own| &own.0).filter(|own| own.roots().is_none());
    if let Some(largest) = formulas.max_by_key(|own| own.order()) {
        return Ok(largest.clone());
    }
    let (mut roots, mut zeros) = (Vec::new(), 0);
    let size = |roots: &[(f64, f64)]| {
        roots.iter().map(|root| 1 + usize::from(root.1 != 0.0)).sum::<usize>()
    };
    for (section, degree) in sections {
        let own = parts(section).unwrap_or_default();
        zeros = zeros.max(section.order() - size(&own) + degree);
        for root in &own {
            let count = |list: &[(f64, f64)]| list.iter().filter(|other| *other == root).count();
            roots.extend(std::iter::repeat_n(
                *root,
                (count(&own) + degree).saturating_sub(count(&roots)),
            ));
        }
    }
    let order = zeros + size(&roots);
    let wanted = Section::new(Kind::Exponential { roots }, order)?;
    let mut named =
        sections.iter().filter_map(|own| Section::new(own.0.kind().clone(), order).ok());
    Ok(named.find(|section| parts(section) == parts(&wanted)).unwrap_or(wanted))
}

/// A space without weights that holds each of `spaces`, times the polynomial splines that `factors`
/// names for it.
fn enclosing(spaces: &[&Space], factors: &dyn Fn(usize) -> Vec<usize>) -> Result<Space> {
    let mut cuts: Vec<f64> = spaces.iter().flat_map(|space| space.cuts()).collect();
    cuts.sort_by(f64::total_cmp);
    cuts.dedup();
    let is_periodic = spaces.iter().all(|space| space.is_periodic());
    let factors: Vec<Vec<usize>> = (0..spaces.len()).map(factors).collect();
    let section_at = |x: f64| {
        let own = |space: &Space| {
            let interval = space.interval_at(x);
            space.sections()[interval].pinned(space.interval(interval))
        };
        let degree = |k: usize| factors[k].iter().map(|&j| own(spaces[j]).order() - 1).sum();
        union(&(0..spaces.len()).map(|k| (own(spaces[k]), degree(k))).collect::<Vec<_>>())
    };
    for _ in 0..=MOST_HALVINGS {
        let starts = &cuts[..cuts.len() - 1];
        let sections: Vec<Section> =
            starts.iter().map(|&x| section_at(x)).collect::<Result<_>>()?;
        let continuity = |(j, &x): (usize, &f64)| {
            let before = &sections[(j + sections.len() - 1) % sections.len()];
            let own = spaces
                .iter()
                .filter_map(|space| Some(space.plain_continuity(space.breakpoint_at(x)?)));
            own.fold(before.order().min(sections[j].order()) as i32 - 2, i32::min)
        };
        let joins =
            Joins::from_starts(starts.iter().enumerate().map(continuity).collect(), is_periodic);
        let layout = Layout { joins, ..Layout::piecewise(cuts.clone(), sections) };
        let space = if is_periodic { layout.periodic() } else { layout }.build()?;
        if space.verdict().flaw().is_none() {
            return Ok(space);
        }
        let halves = cuts.array_windows().flat_map(|&[a, b]| [a, a.midpoint(b)]);
        cuts = halves.chain(cuts.last().copied()).collect();
    }
    Err(Error::refused("the space of all their sections is not good for design"))
}

/// Curves with the same domain, all in one space.
pub fn in_one_space(curves: &[Spline]) -> Result<Vec<Spline>> {
    let spaces: Vec<&Space> = curves.iter().map(Spline::space).collect();
    if spaces.iter().all(|&space| space == spaces[0]) {
        return Ok(curves.to_vec());
    }
    let plain = enclosing(&spaces, &|_| Vec::new())?;
    let embed = |(k, curve): (usize, &Spline)| match curve.space().embed(&plain) {
        Err(error) if error.kind() == ErrorKind::Refused => Err(Error::refused(format!(
            "the sections of the others do not contain those of curve {}",
            k + 1
        ))),
        refinement => refinement?.apply(curve),
    };
    let embedded: Vec<Spline> = curves.iter().enumerate().map(embed).collect::<Result<_>>()?;

    // For each curve, the first that has its weight function.
    let is_same = |j: usize, k: usize| are_proportional(embedded[j].space(), embedded[k].space());
    let firsts: Vec<usize> =
        (0..curves.len()).map(|k| (0..k).find(|&j| is_same(j, k)).unwrap_or(k)).collect();
    if firsts.iter().all(|&first| first == 0) {
        return Ok(embedded);
    }
    let weighted: Vec<usize> =
        (0..curves.len()).filter(|&k| firsts[k] == k && spaces[k].weights().is_some()).collect();
    if !weighted.iter().all(|&k| spaces[k].unweighted().is_polynomial()) {
        return Err(Error::refused("their weights differ, on sections that are not polynomial"));
    }
    let others = |k: usize| weighted.iter().copied().filter(|&j| j != firsts[k]).collect();
    over_one_denominator(curves, &weighted, enclosing(&spaces, &others)?)
}

/// The curves with the product W of the weight functions of some for their weight function. Both W
/// and each curve times W lie in the `plain` space, so least squares finds their coefficients.
fn over_one_denominator(
    curves: &[Spline],
    weighted: &[usize],
    plain: Space,
) -> Result<Vec<Spline>> {
    // Chebyshev points keep the fit well conditioned.
    let count = 2 * plain.max_order();
    let shares = (0..count).map(|k| (1.0 - (PI * (k as f64 + 0.5) / count as f64).cos()) / 2.0);
    let within = |&[a, b]: &[f64; 2]| shares.clone().map(move |share| a + (b - a) * share);
    let x: Vec<f64> = plain.breakpoints().array_windows().flat_map(within).collect();
    let options = Options::new().space(plain.clone());
    let fitted = |values: Vec<f64>, width| {
        Ok::<_, Error>(Data::graph(&x, values, width)?.fit(&options)?.spline)
    };

    let mut product = vec![1.0; x.len()];
    for space in weighted.iter().map(|&k| curves[k].space()) {
        let weights = space.weights().unwrap_or_default();
        let (top, own) = (
            largest(weights.iter().copied()),
            Spline::scalar(space.unweighted(), weights.to_vec())?,
        );
        product.iter_mut().zip(own.values(&x)?).for_each(|(product, own)| *product *= own / top);
    }
    let weights = fitted(product.clone(), 1)?.coefficients().to_vec();
    let space = plain.with_weights(weights.clone())?;
    let rewrite = |curve: &Spline| {
        let (width, values) = (curve.width(), curve.values(&x)?);
        let numerator = fitted(
            values.iter().enumerate().map(|(k, c)| c * product[k / width]).collect(),
            width,
        )?;
        let points =
            numerator.coefficients().iter().enumerate().map(|(k, c)| c / weights[k / width]);
        let same = Spline::from_rows(space.clone(), points.collect(), width)?;
        let misfit = largest(same.values(&x)?.iter().zip(&values).map(|(a, b)| a - b));
        (misfit <= MISFIT * curve.size()).then_some(same).ok_or_else(|| {
            Error::refused(format!(
                "their weights need order {}, at which doubles lose the curves",
                plain.max_order()
            ))
        })
    };
    curves.iter().map(rewrite).collect()
}
