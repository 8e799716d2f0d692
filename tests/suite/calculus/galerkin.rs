use chebspline::calculus::Integrand;
use chebspline::nalgebra::DMatrix;
use chebspline::{Space, Spec};

use super::*;

fn dense(space: &Space, integrand: &Integrand) -> DMatrix<f64> {
    let entries = space.galerkin(integrand).unwrap();
    let ((rows, columns), total) = (entries.shape(), entries.total());
    let (mut matrix, mut places) = (DMatrix::zeros(rows, columns), Vec::new());
    for entry in entries.map(Result::unwrap) {
        matrix[(entry.row, entry.column)] = entry.value;
        places.push((entry.row, entry.column));
    }
    assert!(places.len() == total && places.is_sorted_by(|a, b| a < b));
    matrix
}

#[test]
fn the_bernstein_matrices_are_the_textbook_ones() {
    let cubic = polynomial("breakpoints = [0, 1]", 4, "");
    let text = ok("galerkin -", &cubic);
    assert!(text.starts_with("row,column,value\n0,0,"));
    assert_eq!(column(&parse(&text), 2)[..4], [20.0, 10.0, 4.0, 1.0].map(|k| k / 140.0));
    assert_eq!(column(&table("galerkin - -d 1,1", &cubic), 2)[..4], [1.8, -0.9, -0.6, -0.3]);
    assert_eq!(column(&table("galerkin - -d 0,1", &cubic), 2)[..4], [-0.5, 0.3, 0.15, 0.05]);
    assert_eq!(
        ok("galerkin - -d 0 --weight x", &cubic),
        "row,value\n0,0.05\n1,0.1\n2,0.15\n3,0.2\n"
    );
    assert_eq!(column(&table("galerkin - -d 4,0", &cubic), 2), [0.0; 16]);
    assert_eq!(table("galerkin - --rule", &cubic).len(), 4);
}

#[test]
fn a_weight_may_hide_a_spike() {
    let constant = polynomial("breakpoints = [0, 1]", 1, "");
    let load = values("galerkin - -d 0 --weight exp(-1e8*(x-0.3)^2)", &constant);
    close(&load, &[std::f64::consts::PI.sqrt() * 1e-4], 1e-19);
    assert_eq!(values("galerkin - -d 0 --weight -2", &constant), [-2.0]);
    assert_eq!(values("galerkin - -d 0 --weight 0", &constant), [0.0]);
    fails(2, "galerkin - --weight 1/(x-0.5)", &constant, &["the weight `1/(x-0.5)`", "[0, 1]"]);
    for (weight, integral) in
        [("sqrt(x)", 2.0 / 3.0), ("log(x)", -1.0), ("4*sqrt(1-x^2)", std::f64::consts::PI)]
    {
        close(
            &values(&format!("galerkin - -d 0 --weight {weight}"), &constant),
            &[integral],
            5e-16,
        );
    }
    fails(2, "galerkin - --weight 1/x", &constant, &["singular"]);
    fails(2, "galerkin - --weight t", &constant, &["write it in `x`"]);
    fails(2, "galerkin - --weight y", &constant, &["unknown name `y`"]);
    fails(2, "galerkin - -d 0,1,2", &constant, &["one order or two"]);
}

#[test]
fn matrix_market_counts_from_one() {
    let hats = polynomial("breakpoints = [0, 1, 2]", 2, "");
    let entries = "3 3 7\n1 1 1\n1 2 -1\n2 1 -1\n2 2 2\n2 3 -1\n3 2 -1\n3 3 1\n";
    assert_eq!(
        ok("galerkin - -d 1,1 --format mtx", &hats),
        format!("%%MatrixMarket matrix coordinate real general\n{entries}")
    );
    assert_eq!(
        ok("galerkin - -d 0 --format mtx", &hats),
        "%%MatrixMarket matrix array real general\n3 1\n0.5\n1\n0.5\n"
    );
    fails(2, "galerkin - --rule --format mtx", &hats, &["not a matrix"]);
    fails(2, "galerkin - -o mass.dxf", &hats, &["dxf"]);
}

#[test]
fn a_periodic_matrix_wraps() {
    let ring = |count: i32| {
        let partition =
            format!("breakpoints = [{}]\nperiodic = true", list((0..=count).map(f64::from)));
        Spec::parse(&polynomial(&partition, 4, "")).unwrap().space().clone()
    };
    // Long enough to be computed in several slabs, and so short that a B-spline meets itself.
    for count in [17_000, 9, 3, 1] {
        let mut expected = vec![0.0; count as usize];
        for (offset, share) in (-3..=3).zip([1.0, 120.0, 1191.0, 2416.0, 1191.0, 120.0, 1.0]) {
            expected[i32::rem_euclid(offset, count) as usize] += share / 5040.0;
        }
        let entries: Vec<_> =
            ring(count).galerkin(&Integrand::matrix(0, 0)).unwrap().map(Result::unwrap).collect();
        assert_eq!(entries.len(), (count * count.min(7)) as usize);
        for entry in entries {
            close(
                &[entry.value],
                &[expected[(entry.column + count as usize - entry.row) % count as usize]],
                3e-16,
            );
        }
    }
}

#[test]
fn the_rule_and_the_evaluator_give_the_same_matrices() {
    // The space that is left out takes a second for each matrix.
    for (name, spline) in curves(7).filter(|curve| !curve.0.contains("graded-layers")) {
        let space = spline.space();
        let norms =
            [0, 1].map(|d| dense(space, &Integrand::matrix(d, d)).diagonal().map(f64::sqrt));
        for (a, b) in [(0, 0), (0, 1), (1, 1)] {
            let integrand = Integrand::matrix(a, b);
            let (points, weights): (Vec<f64>, Vec<f64>) =
                space.quadrature(&integrand).unwrap().map(Result::unwrap).unzip();
            assert!(points.is_sorted() && weights.iter().all(|&weight| weight > 0.0), "{name}");
            let basis = |derivative: usize| {
                let mut values = DMatrix::zeros(space.dimension(), points.len());
                space
                    .evaluator()
                    .derivative(derivative)
                    .evaluate_dense(&points, values.as_mut_slice())
                    .unwrap();
                values
            };
            let mut weighted = basis(a);
            weighted
                .column_iter_mut()
                .zip(&weights)
                .for_each(|(mut column, &weight)| column *= weight);
            let error = weighted * basis(b).transpose() - dense(space, &integrand);
            // The evaluator's own error is relative to the largest B-spline, and not to each.
            let [rows, columns] = [a, b].map(|d| norms[d].add_scalar(0.1 * norms[d].max()));
            let worst = error.component_div(&(rows * columns.transpose())).amax();
            assert!(worst < 1e-14, "{name}, {a} and {b}: {worst:e}");
        }
    }
}

#[test]
fn an_exponential_space_solves_a_boundary_layer_exactly() {
    let error = |section: &str| {
        let breakpoints = list((0..=8).map(|k| f64::from(k) / 8.0));
        let spec = Spec::parse(&format!(
            "breakpoints = [{breakpoints}]\nsection = {{ order = 4, {section} }}"
        ))
        .unwrap();
        let (space, inner) = (spec.space(), spec.space().dimension() - 2);
        let matrix = dense(space, &Integrand::matrix(1, 1)) / 1000.0
            + dense(space, &Integrand::matrix(0, 1));
        let load = dense(space, &Integrand::vector(0));
        let solved = matrix.view((1, 1), (inner, inner)).lu().solve(&load.rows(1, inner)).unwrap();
        let u =
            chebspline::Spline::scalar(space.clone(), [&[0.0], solved.as_slice(), &[0.0]].concat())
                .unwrap();
        let points = dense_points(space);
        let exact = points.iter().map(|x| x - (1000.0 * (x - 1.0)).exp());
        largest(
            &u.values(&points)
                .unwrap()
                .iter()
                .zip(exact)
                .map(|(u, exact)| u - exact)
                .collect::<Vec<_>>(),
        )
    };
    assert!(error("kind = \"exponential\", roots = [1000]") < 1e-12);
    close(&[error("kind = \"polynomial\"")], &[6.4], 0.05);
}

#[test]
fn greville_points_are_the_coefficients_of_x() {
    let cubic = polynomial("breakpoints = [0, 3, 6, 12]", 4, "");
    let rows = table("basis - --greville", &cubic);
    assert_eq!(column(&rows, 0), [0.0, 1.0, 3.0, 7.0, 10.0, 12.0]);
    let ring = polynomial("breakpoints = [0, 1, 2, 3, 4]\nperiodic = true", 4, "");
    let mut points = column(&table("basis - --greville", &ring), 0);
    points.sort_by(f64::total_cmp);
    assert_eq!(points, [0.0, 1.0, 2.0, 3.0]);

    let mut count = 0;
    for (name, spline) in curves(8).filter(|curve| !curve.1.space().is_periodic()) {
        let space = spline.space();
        let Ok(abscissae) = space.greville() else { continue };
        let (size, points) = (largest(&abscissae), dense_points(space));
        let identity = chebspline::Spline::scalar(space.clone(), abscissae).expect(&name);
        close(&identity.values(&points).unwrap(), &points, 2e-15 * size);
        count += 1;
    }
    assert!(count >= 12, "{count}");
    fails(1, "eval specs/circle.toml --greville", "", &["x is not in the space", "elevate"]);
    fails(1, "basis specs/geometric.toml --greville", "", &["x is not in the space"]);
    let custom = |third: &str| {
        format!(
            "breakpoints = [1, 2]\nsection = {{ kind = \"custom\", generators = [\"1\", \"x^2\", \"{third}\"] }}"
        )
    };
    assert_eq!(column(&table("basis - --greville", custom("(x+1)^2")), 0), [1.0, 1.5, 2.0]);
    fails(1, "basis - --greville", custom("x^3"), &["x is not in the space"]);
}
