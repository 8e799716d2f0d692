use crate::support::*;

const X: [f64; 6] = [0.0, 0.4, 1.0, 1.3, 2.2, 3.0];

#[test]
fn a_function_of_the_section_is_reproduced() {
    type Function = fn(f64) -> [f64; 2];
    let cases: [(&str, Function); 5] = [
        ("--order 3", |x| [x * x, 2.0 * x]),
        ("", |x| [x.powi(3), 3.0 * x * x]),
        ("--order 5", |x| [x.powi(4), 4.0 * x.powi(3)]),
        ("--order 6", |x| [x.powi(5), 5.0 * x.powi(4)]),
        ("--tension 2", |x| [(2.0 * x).sinh(), 2.0 * (2.0 * x).cosh()]),
    ];
    for (flags, function) in cases {
        let spec = ok(
            &format!("fit - --slopes 3 {flags}"),
            csv(X.map(|x| [&[x][..], &function(x)].concat())),
        );
        for row in table("eval - -n 31", spec) {
            close(&row[1..], &function(row[0])[..1], 1e-12);
        }
    }
}

#[test]
fn every_row_has_its_value_and_its_slope() {
    let mut random = Random(16);
    let rows = X.map(|x| {
        [x].into_iter().chain([0; 4].map(|_| random.between(-1.0, 1.0))).collect::<Vec<_>>()
    });
    for flags in [
        "",
        "--order 3",
        "--order 7",
        "--period 4",
        "--period 4 --order 5",
        "--kind rational --nu 9",
    ] {
        let spec = ok(&format!("fit - --slopes 4,5 {flags}"), csv(rows.clone()));
        close(
            &table(&format!("eval - -d 0,1 --at {}", list(X)), spec).concat(),
            &rows.concat(),
            1e-12,
        );
    }
    fails(2, "fit - --slopes 5", csv(rows), &["1 columns, for 3"]);
}

#[test]
fn a_derivative_at_an_end_takes_the_place_of_its_condition() {
    for count in [2, 3, 6] {
        let (rows, end) =
            (csv(X[..count].iter().map(|&x| vec![x, x.powi(3) + x * x])), X[count - 1]);
        let spec = ok(
            &format!(
                "fit - --require s''(0)=2 --require s'({end})={}",
                3.0 * end * end + 2.0 * end
            ),
            rows,
        );
        close(&values("eval - --at 0.25", spec), &[0.078125], 1e-14);
    }
    let rows = csv(X.map(|x| vec![x, x.sin()]));
    let spec = ok("fit - --order 6 --require s'(0)=1 --require s''(0)=0.5", &rows);
    close(&values("eval - --at 0 -d 1,2", spec), &[1.0, 0.5], 1e-12);
    fails(2, "fit - --require s'(0)=1 --require s''(0)=0", &rows, &["no room", "order 5"]);
    fails(2, "fit - --require s'(1)=0", &rows, &["two ends", "--smooth 0"]);
}
