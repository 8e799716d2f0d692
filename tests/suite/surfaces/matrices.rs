//! Galerkin matrices over curves and surfaces, and two problems solved with them.

use std::f64::consts::PI;

use chebspline::nalgebra::{DMatrix, DVector};
use chebspline::surface::{Form, Matrix};

use super::*;

fn dense(matrix: chebspline::Result<Matrix>) -> DMatrix<f64> {
    let matrix = matrix.unwrap();
    assert!(matrix.notices().iter().all(|notice| !notice.is_warning()));
    let mut dense = DMatrix::zeros(matrix.shape().0, matrix.shape().1);
    matrix.entries().for_each(|entry| dense[(entry.row, entry.column)] = entry.value);
    dense
}

/// A curve with each interval cut into so many parts.
fn split(curve: &Spline, parts: usize) -> Spline {
    let space = curve.space();
    space.insert(&space.splitting_knots(parts).unwrap()).unwrap().apply(curve).unwrap()
}

fn coordinate(spline: &TensorSpline, k: usize) -> DVector<f64> {
    DVector::from_vec(spline.coefficients()[k..].iter().step_by(spline.width()).copied().collect())
}

#[test]
fn a_rectangle_has_the_matrices_of_the_textbook() {
    let rectangle = text(&polygon(&[[0.0, 0.0], [2.0, 0.0]]).extrude(&[0.0, 3.0]).unwrap());
    let column = |flags: &str| -> Vec<f64> {
        table(&format!("galerkin - --form {flags}"), &rectangle)
            .iter()
            .take(4)
            .map(|row| row[row.len() - 1])
            .collect()
    };
    close(&column("mass"), &[4.0, 2.0, 2.0, 1.0].map(|entry| entry / 6.0), 1e-15);
    close(&column("stiffness"), &[26.0, 1.0, -14.0, -13.0].map(|entry| entry / 36.0), 1e-15);
    close(&column("load --weight x*x1"), &[1.0, 2.0, 2.0, 4.0].map(|entry| entry / 3.0), 1e-15);
    says(&ok("galerkin - --form mass --format mtx", &rectangle), &["\n4 4 16\n"]);
    fails(2, "galerkin - --form load --weight t", &rectangle, &["unknown name `t`", "x0"]);
    fails(1, "galerkin - --form load --weight log(x-1)", &rectangle, &["not finite"]);
    says(&run("galerkin - --form load --weight 1/x", &rectangle).stderr, &["singular"]);
}

#[test]
fn the_coordinates_of_any_surface_have_twice_its_area_for_their_energy() {
    // |∇x|² + |∇y|² + |∇z|² = 2 on every surface.
    let strip = |u: f64| (u * u.hypot(1.0) + u.asinh()) / 2.0;
    let sheared = conic(1.0, 1.3).extrude(&[1.0, 1.0]).unwrap();
    let cases = [
        (tilted(&net("torus")), 12.0 * PI * PI),
        (helicoid(), 9.0 * (strip(2.0) + strip(1.0))),
        (sphere(), 4.0 * PI),
        (sheared, 2.0),
    ];
    for (spline, area) in cases {
        let surface = spline.surface().unwrap();
        let [mass, stiffness] =
            [Form::Mass, Form::Stiffness].map(|form| dense(surface.galerkin(form, None)));
        let energy =
            (0..spline.width()).map(|k| coordinate(&spline, k)).map(|c| c.dot(&(&stiffness * &c)));
        close(
            &[
                mass.sum() / area,
                energy.sum::<f64>() / area,
                stiffness.column_sum().amax() / stiffness.amax(),
            ],
            &[1.0, 2.0, 0.0],
            1e-12,
        );
        assert_eq!(stiffness, stiffness.transpose());
    }
}

#[test]
fn along_a_curve_the_variable_is_arc_length() {
    // The helix has the constant speed √(1 + 1 / 4π²).
    let speed = 1f64.hypot(1.0 / TAU);
    for (form, orders, factor) in [("mass", "0,0", speed), ("stiffness", "1,1", 1.0 / speed)] {
        let found = table(&format!("galerkin specs/helix.toml --form {form} --weight 1+z"), "");
        let mut expected =
            table(&format!("galerkin specs/helix.toml -d {orders} --weight 1+x/(2*pi)"), "");
        expected.iter_mut().for_each(|row| row[2] *= factor);
        close(&found.concat(), &expected.concat(), 1e-13);
    }
    close(
        &[dense(example("catenary").galerkin(Form::Load, None)).sum()],
        &[2.0 * 2f64.sinh()],
        1e-13,
    );
}

#[test]
fn a_fold_is_refused_with_its_place() {
    // x = 2u - 3u² / 2 turns back at u = 2 / 3.
    let back = Spline::from_points(even(1, 3), &[[0.0, 0.0], [1.0, 0.0], [0.5, 0.0]]).unwrap();
    let form = "galerkin - --form mass";
    fails(1, form, Spec::from(back.clone()).to_toml(), &["folds over at x = 0.66666"]);
    fails(
        1,
        form,
        text(&tilted(&back.extrude(&[0.0, 1.0, 0.0]).unwrap())),
        &["folds over at x0 = 1,"],
    );
    let moved = back
        .transform(&Transform::new().matrix(vec![vec![0.0, 0.0, 1.0], vec![1.0, 0.0, 0.0]]))
        .unwrap();
    fails(1, form, text(&moved.revolve(1.0, 0.0).unwrap()), &["folds over at x0 = 0.66666"]);
    // A bilinear patch whose one corner is pushed just past the diagonal.
    let corner = |c: f64| {
        let space = TensorSpace::new(vec![even(1, 2), even(1, 2)]).unwrap();
        text(&TensorSpline::new(space, vec![0.0, 0.0, 0.0, 1.0, 1.0, 0.0, c, c], 2).unwrap())
    };
    fails(1, form, corner(0.499999), &["folds over at x0 = 1, x1 = 1"]);
    ok(form, corner(0.5));
    // A sharp crease is no fold.
    ok(form, text(&polygon(&[[1.0, 0.0], [2.0, 0.0], [1.0, 0.01]]).revolve(1.0, 0.0).unwrap()));
    fails(1, form, text(&pencil()), &["no area for x0 in [3, 4]", "trim"]);
}

/// The errors in L² and in energy for -Δu = f on the quarter annulus 1 < r < 2, where
/// u = xy (r² - 1) (r² - 4) is zero on the border. Its B-splines are quadratic, or of that order.
fn poisson(quarter: &Spline, parts: usize) -> [f64; 2] {
    let (arc, radial) = (split(quarter, parts), even(parts, 3));
    let radii: Vec<f64> =
        radial.greville().unwrap().iter().map(|x| 1.0 + x / parts as f64).collect();
    let net = arc
        .points()
        .flat_map(|point| radii.iter().flat_map(|r| [r * point[0], r * point[1]]))
        .collect();
    let annulus =
        TensorSpline::new(TensorSpace::new(vec![arc.space().clone(), radial]).unwrap(), net, 2)
            .unwrap();
    let (surface, shape) = (annulus.surface().unwrap(), annulus.space().shape());
    let is_inner = |k: &usize| {
        (1..shape[0] - 1).contains(&(k / shape[1])) && (1..shape[1] - 1).contains(&(k % shape[1]))
    };
    let inner: Vec<usize> = (0..shape[0] * shape[1]).filter(is_inner).collect();
    let block =
        |form| dense(surface.galerkin(form, None)).select_rows(&inner).select_columns(&inner);
    let load = |weight: &str| dense(surface.galerkin(Form::Load, Some(weight)));

    let (exact, source) = ("x*y*(x^2+y^2-1)*(x^2+y^2-4)", "x*y*(60-32*(x^2+y^2))");
    let force = load(source).select_rows(&inner);
    let c = block(Form::Stiffness).cholesky().unwrap().solve(&force);
    // ∫ (u - u_h)² term by term, and ∫ |∇(u - u_h)|² = ∫ f u - ∫ f u_h by orthogonality.
    let squares = load(&format!("({exact})^2")).sum()
        - 2.0 * c.dot(&load(exact).select_rows(&inner))
        + c.dot(&(block(Form::Mass) * &c));
    let energy = load(&format!("({exact})*({source})")).sum() - c.dot(&force);
    [squares.sqrt(), energy.sqrt()]
}

#[test]
fn poisson_converges_at_the_optimal_rates_on_a_quarter_annulus() {
    for quarter in [arc(0.0, FRAC_PI_2), conic(1.0, 0.5f64.sqrt())] {
        let [coarse, fine] = [10, 20].map(|parts| poisson(&quarter, parts));
        close(&[0, 1].map(|k| (coarse[k] / fine[k]).log2()), &[3.0, 2.0], 0.15);
    }
}

#[test]
fn the_first_eigenvalues_of_the_sphere_tend_to_those_of_the_harmonics() {
    let spectrum = |parts: usize| {
        let surface =
            split(&arc(-FRAC_PI_2, FRAC_PI_2), parts).revolve(TAU, 0.0).unwrap().surface().unwrap();
        let [mass, stiffness] =
            [Form::Mass, Form::Stiffness].map(|form| dense(surface.galerkin(form, None)));
        let inverse = mass.cholesky().unwrap().l().try_inverse().unwrap();
        let mut values: Vec<f64> =
            (&inverse * stiffness * inverse.transpose()).symmetric_eigenvalues().data.into();
        values.sort_by(f64::total_cmp);
        values
    };
    // 1, x, y and z are in the space, so the first four are exact.
    let [coarse, fine] = [3, 6].map(spectrum);
    close(&fine[..4], &[0.0, 2.0, 2.0, 2.0], 1e-9);
    close(&fine[4..5], &[6.0], 1e-3);
    assert!(fine[4] > 6.0 && coarse[4] - 6.0 > 14.0 * (fine[4] - 6.0));
}
