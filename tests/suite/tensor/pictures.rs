//! Contour maps.

use super::*;

/// The corners of each outline of each band, in tenths of a pixel.
fn bands(svg: &str) -> Vec<Vec<Vec<[f64; 2]>>> {
    let outline = |data: &str| {
        let spaced = data.replace('-', " -").replace(['M', 'l'], " ");
        let numbers: Vec<f64> =
            spaced.split_whitespace().map(|word| word.parse().unwrap()).collect();
        let step = |at: &mut [f64; 2], by: &[f64]| {
            *at = [at[0] + by[0], at[1] + by[1]];
            Some(*at)
        };
        numbers.chunks(2).scan([0.0; 2], step).collect()
    };
    let paths = svg.lines().filter(|line| line.contains("class=\"contour\""));
    paths
        .map(|line| line.split('"').nth(5).unwrap().split_terminator('z').map(outline).collect())
        .collect()
}

#[test]
fn the_contours_of_a_dome_are_circles_about_its_top() {
    // 1 - x² - (y - 1/4)², on the square from -1 to 1.
    let dome = |x: f64, y: f64| vec![x, y, 1.0 - x * x - (y - 0.25).powi(2)];
    let rows = [-1.0, 0.0, 1.0].into_iter().flat_map(|x| [-1.0, 0.0, 1.0].map(|y| dome(x, y)));
    let bands = bands(&ok("plot - --levels 13", ok("fit - --inputs 1,2", csv(rows))));
    let side = largest(bands[0][0].as_flattened());
    // The levels run from -1.6 in steps of 0.2, and the last two circles lie within the square.
    assert_eq!(bands.len(), 13);
    for (band, level) in [(11, 0.6), (12, 0.8)] {
        assert!(bands[band].len() == 1 && bands[band][0].len() > 20);
        for [x, y] in &bands[band][0] {
            let radius = (2.0 * x / side - 1.0).hypot(1.0 - 2.0 * y / side - 0.25);
            close(&[radius], &[f64::sqrt(1.0 - level)], 2.0 / side * 2.0);
        }
    }
}

#[test]
fn data_are_marked_and_names_stay_text() {
    let folder = tempfile::tempdir().unwrap();
    let rows = "id,<b>,a&,v\n1,0,0,1\n2,0,1,2\n3,1,0,3\n4,1,1,5\n";
    std::fs::write(folder.path().join("d.csv"), rows).unwrap();
    let svg =
        run_in(folder.path(), "plot - --data d.csv", ok("fit - --inputs a&,<b> --columns v", rows))
            .stdout;
    says(&svg, &[">&lt;b&gt;<", ">a&amp;<", ">v<"]);
    assert_eq!(svg.matches("<circle").count(), 4);
    fails(
        2,
        "plot -",
        ok(
            "fit - --inputs 1,2,3",
            "0,0,0,1\n0,0,1,1\n0,1,0,1\n0,1,1,1\n1,0,0,1\n1,0,1,1\n1,1,0,1\n1,1,1,1\n",
        ),
        &["slice"],
    );
}

#[test]
fn a_constant_is_one_band_and_noise_a_modest_file() {
    assert_eq!(bands(&ok("plot -", ok("fit - --grid", ",0,1\n0,3,3\n1,3,3\n"))).len(), 1);
    let mut random = Random(2);
    let noise = csv((0..150).map(|_| (0..150).map(|_| random.between(0.0, 1.0)).collect()));
    let run = run("plot -", ok("fit - --grid --bare", noise));
    assert!(run.stdout.len() < 600_000, "{} bytes", run.stdout.len());
    says(&run.stderr, &["blurred"]);
}
