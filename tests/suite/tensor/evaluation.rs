//! Values, partial derivatives and integrals.

use chebspline::tensor::grid_points;

use super::*;

/// Some rows of the reference's table for one derivative: x, and then every B-spline.
fn reference(name: &str, derivative: usize, most: usize) -> Table {
    let mut rows = parse(&read(format!("tests/data/tables/{name}.csv")));
    rows.retain(|row| row[0] == derivative as f64);
    rows.iter().step_by(rows.len().div_ceil(most)).map(|row| row[1..].to_vec()).collect()
}

/// Σ c[i, j, ...] N_i N_j ..., at each point of the grid that the tables make.
fn products(net: &[f64], tables: &[Table]) -> Vec<f64> {
    let Some((rows, later)) = tables.split_first() else { return net.to_vec() };
    let at = |row: &Vec<f64>| {
        let stride = net.len() / (row.len() - 1);
        let sum =
            |place| net[place..].iter().step_by(stride).zip(&row[1..]).map(|(c, n)| c * n).sum();
        products(&(0..stride).map(sum).collect::<Vec<f64>>(), later)
    };
    rows.iter().flat_map(at).collect()
}

#[test]
fn values_and_derivatives_are_products_of_the_references_b_splines() {
    let cases: [(&[&str], &[usize], usize); 8] = [
        (&["high-tension", "cubic"], &[0, 0], 1),
        (&["four-families-periodic", "multi-order"], &[0, 0], 3),
        (&["unix-time", "periodic-short"], &[0, 0], 1),
        (&["uneven-order-8", "geometric", "unclamped"], &[0, 0, 0], 2),
        (&["custom", "circle", "cubic", "near-double-knot"], &[0; 4], 1),
        (&["cubic", "circle", "cubic", "circle", "mixed-order-3", "cubic"], &[0; 6], 1),
        (&["circle", "cubic"], &[1, 2], 1),
        (&["mixed-order-3", "hyperbolic-wide"], &[0, 1], 1),
    ];
    for (names, orders, width) in cases {
        let spline = random_net(names, width, &mut Random(7));
        let most = 4000f64.powf(1.0 / names.len() as f64) as usize;
        let tables: Vec<Table> =
            names.iter().zip(orders).map(|(name, &order)| reference(name, order, most)).collect();
        let lines: Table =
            tables.iter().map(|rows| rows.iter().map(|row| row[0]).collect()).collect();
        let lines: Vec<&[f64]> = lines.iter().map(Vec::as_slice).collect();
        let size = |rows: &Table| rows.iter().map(|row| largest(&row[1..])).fold(1.0, f64::max);
        let promise = 2e-15 * names.len() as f64 * tables.iter().map(size).product::<f64>();

        let evaluator = spline.evaluator().derivative(orders);
        let on_grid = evaluator.grid(&lines).unwrap();
        close(&on_grid, &products(spline.coefficients(), &tables), promise);
        assert_eq!(on_grid, evaluator.values(&grid_points(&lines)).unwrap(), "{names:?}");
    }
}

#[test]
fn the_saddle_has_its_closed_forms() {
    let arguments = "-d 0,1:0,0:1,2:0,1:1 --integral";
    for points in ["-n 4,5", "--at 0.3,-0.7 --at -1/3,1", "--step 0.5,0.25 --range 0,1"] {
        let text = ok(&format!("eval {SADDLE} {arguments} {points}"), "");
        assert!(text.starts_with("x0,x1,s,d1_0_s,d0_1_s,d2_0_s,d1_1_s,integral_s\n"));
        for row in parse(&text) {
            let (x, y) = (row[0], row[1]);
            let integral =
                (x.powi(3) + 1.0) / 3.0 * (y + 1.0) - (x + 1.0) * (y.sinh() + 1f64.sinh());
            close(&row[2..], &[x * x - y.cosh(), 2.0 * x, -y.sinh(), 2.0, 0.0, integral], 4e-15);
        }
    }
}

#[test]
fn a_grid_that_spans_batches_has_every_point_in_order() {
    for (down, across) in [(2, 100_001), (301, 301)] {
        let rows = table(&format!("eval {SADDLE} -n {down},{across}"), "");
        let at = |index: usize, count: usize| 2.0 * index as f64 / (count - 1) as f64 - 1.0;
        assert_eq!(rows.len(), down * across);
        for (index, row) in rows.iter().enumerate() {
            let (x, y) = (at(index / across, down), at(index % across, across));
            close(row, &[x, y, x * x - y.cosh()], 2e-15);
        }
    }
}

#[test]
fn points_in_a_table_are_found_by_name_and_blamed_by_row() {
    let command = format!("eval {SADDLE} --at-file -");
    for text in ["0.5,0\n", "id,y,x\n7,0,0.5\n", "x0,x1,s\n0.5,0,9\n"] {
        close(&last_column(&command, text), &[-0.75], 1e-15);
    }
    fails(2, &command, "0,0\n0,3\n", &["row 2", "y: the point 3 is outside"]);
    fails(2, &command, "0,0,0\n", &["2 variables", "3 columns", "--columns"]);
    fails(2, &command, "0,2024-01-01\n", &["dates for y"]);
}

#[test]
fn the_rule_for_outside_points_holds_on_each_axis() {
    let at = |rule: &str| last_column(&format!("eval {SADDLE} --at 2,0 --outside {rule}"), "")[0];
    assert!(at("nan").is_nan());
    close(&[at("clamp"), at("linear")], &[0.0, 2.0], 2e-15);
}

#[test]
fn flags_that_do_not_suit_the_number_of_variables_are_refused() {
    for (flags, words) in [
        ("--at 1", "2 variables, not 1"),
        ("-n 2,3,4", "there are 2 axes"),
        ("-d 1", "like `1:0`"),
        ("--length", "slice"),
        ("-n 1e7,1e7", "more than"),
        ("--grid -d 0,1:0", "one value"),
    ] {
        fails(2, &format!("eval {SADDLE} {flags}"), "", &[words]);
    }
    fails(2, "eval specs/cubic.toml --grid", "", &["several variables"]);
    fails(2, "eval specs/cubic.toml -n 2,3", "", &["one variable"]);
    fails(2, &format!("extract {SADDLE}"), "", &["several variables", "slice"]);
}
