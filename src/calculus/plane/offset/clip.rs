//! Cuts away the parts of a parallel curve that are too near to the curve, and chains the others.

use rayon::prelude::*;

use super::{NOISE, resolution};
use crate::calculus::nearest::boxes::BoxTree;
use crate::calculus::plane::Point;
use crate::calculus::plane::contact::contacts;
use crate::calculus::plane::flat::{Flat, tree};
use crate::calculus::{Nearest, Projector};
use crate::error::Result;
use crate::spline::Spline;
use crate::work::Job;

/// Segments between two reports of progress.
const WAVE: usize = 1024;

/// Segments of which each starts where the last ended, to within the resolution.
pub struct Chain {
    pub flats: Vec<Flat>,
    pub is_closed: bool,
}

/// What is left of the `own` parallel. With the `others` it holds the whole border of the band
/// within `distance` of the `curve`, so between two contacts it is all inside the band or all not.
pub fn clip(
    curve: &Spline,
    distance: f64,
    own: Vec<Flat>,
    others: Vec<Flat>,
) -> Result<Vec<Chain>> {
    let projector = curve.projector()?;
    let [own, others] = [own, others].map(|flats| thinned(flats, &projector, distance.abs()));
    let (own, others) = (own?, others?);
    let (count, all) = (own.len(), [own, others].concat());
    if count == 0 {
        return Ok(Vec::new());
    }
    let (boxes, job) = (tree(&all, NOISE), Job::new("clipping", count));
    let slices_of = |index: usize| {
        let (flat, mut cuts) = (&all[index], vec![all[index].range.0, all[index].range.1]);
        for other in boxes.meeting(flat.bounds(NOISE)).filter(|&other| other != index) {
            for contact in contacts(flat, &all[other], NOISE) {
                match contact.is_overlap {
                    true => cuts.extend(contact.ends.map(|end| end[0])),
                    false => cuts.push(contact.best[0]),
                }
            }
        }
        cuts.sort_by(f64::total_cmp);
        let parts = cuts.array_windows().map(|&range| flat.part(range.into()));
        parts.filter(|part| part.chord() > NOISE).collect::<Vec<_>>()
    };
    let mut slices = Vec::new();
    for start in (0..count).step_by(WAVE) {
        job.report(start)?;
        slices
            .par_extend((start..count.min(start + WAVE)).into_par_iter().flat_map_iter(slices_of));
    }
    let middles =
        slices.iter().flat_map(|slice| <[f64; 2]>::from(slice.point(slice.at_share(0.5))));
    let nearest = projector.nearest_to_each(&middles.collect::<Vec<_>>())?;

    // Runs of slices that follow each other on the parallel. A short one cannot be told from an overshoot.
    let (mut runs, reach) = (Vec::<Vec<Flat>>::new(), resolution(distance));
    for (slice, _) in
        slices.into_iter().zip(nearest).filter(|(_, foot)| foot.distance >= distance.abs() - NOISE)
    {
        match runs.last_mut() {
            Some(run) if (run[run.len() - 1].ends()[1] - slice.ends()[0]).norm() <= reach => {
                run.push(slice)
            }
            _ => runs.push(vec![slice]),
        }
    }
    runs.retain(|run| run.iter().map(Flat::chord).sum::<f64>() > reach);
    Ok(chained(runs, 4.0 * reach))
}

/// Takes out parts of segments that are wholly inside the band, wherever many lie over each other, so
/// that not all their crossings need be found.
fn thinned(mut flats: Vec<Flat>, projector: &Projector, distance: f64) -> Result<Vec<Flat>> {
    /// A segment whose box meets more than this many others is worth the three queries. Empirical.
    const CROWD: usize = 24;
    /// Each halves such segments, and a thousandth of one is short enough.
    const ROUNDS: usize = 10;
    let mut is_settled = vec![false; flats.len()];
    for _ in 0..ROUNDS {
        if !is_settled.contains(&false) {
            break;
        }
        let boxes = tree(&flats, NOISE);
        let mut queries = Vec::new();
        for (flat, is_settled) in flats.iter().zip(&mut is_settled) {
            *is_settled = *is_settled || boxes.meeting(flat.bounds(NOISE)).nth(CROWD).is_none();
            if !*is_settled {
                queries.extend(
                    [0.0, 0.5, 1.0].map(|share| flat.point(flat.at_share(share))).iter().flatten(),
                );
            }
        }
        let nearest = projector.nearest_to_each(&queries)?;
        let (mut feet, mut kept) = (nearest.chunks(3), Vec::new());
        for (flat, is_settled) in flats.into_iter().zip(is_settled) {
            let feet = if is_settled { &[] } else { feet.next().unwrap_or_default() };
            // The disc around a point of the curve is in the band, and is convex.
            let covers = |foot: &Nearest| {
                let (centre, radius) =
                    (Point::from_row_slice(&foot.point), distance - flat.sagitta() - 2.0 * NOISE);
                flat.ends().iter().all(|end| (end - centre).norm() < radius)
            };
            if feet.iter().all(|foot| foot.distance >= distance - NOISE) {
                kept.push((flat, true));
            } else if !feet.iter().any(covers) {
                let halves =
                    [(flat.range.0, flat.at_share(0.5)), (flat.at_share(0.5), flat.range.1)];
                kept.extend(halves.map(|range| (flat.part(range), false)));
            }
        }
        (flats, is_settled) = kept.into_iter().unzip();
    }
    Ok(flats)
}

/// Goes on from the end of each run with the nearest start that is within `reach`, and not taken.
fn chained(mut runs: Vec<Vec<Flat>>, reach: f64) -> Vec<Chain> {
    if runs.is_empty() {
        return Vec::new();
    }
    let starts: Vec<_> = runs.iter().map(|run| run[0].ends()[0]).collect();
    let boxes = starts.iter().flat_map(|start| [(start.x, start.x), (start.y, start.y)]);
    let boxes = BoxTree::new(&boxes.collect::<Vec<_>>(), 2);
    let mut links = Vec::new();
    for (from, run) in runs.iter().enumerate() {
        let end = run[run.len() - 1].ends()[1];
        let near = boxes.meeting([end.x, end.y].map(|c| (c - reach, c + reach)));
        let is_loop = run.iter().map(Flat::chord).sum::<f64>() > 4.0 * reach;
        let near = near.filter(|&to| to != from || is_loop);
        links.extend(near.map(|to| ((starts[to] - end).norm(), from, to)));
    }
    links.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut next, mut is_reached) = (vec![None; runs.len()], vec![false; runs.len()]);
    for (_, from, to) in links {
        if next[from].is_none() && !is_reached[to] {
            (next[from], is_reached[to]) = (Some(to), true);
        }
    }

    // The open chains are walked first, and what is left are loops.
    let mut order: Vec<usize> = (0..runs.len()).collect();
    order.sort_by_key(|&run| is_reached[run]);
    let mut chains = Vec::new();
    for first in order {
        let (mut flats, mut run) = (Vec::new(), Some(first));
        while let Some(index) = run.filter(|&index| !runs[index].is_empty()) {
            flats.append(&mut runs[index]);
            run = next[index];
        }
        if flats.iter().map(Flat::chord).sum::<f64>() > 4.0 * reach {
            chains.push((first, Chain { flats, is_closed: is_reached[first] }));
        }
    }
    chains.sort_by_key(|chain| chain.0);
    chains.into_iter().map(|chain| chain.1).collect()
}
