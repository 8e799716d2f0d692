use crate::support::*;

/// The lines of every path of a class, in pixels.
pub fn lines(svg: &str, class: &str) -> Vec<Vec<[f64; 2]>> {
    let paths = svg.lines().filter(|line| line.starts_with(&format!("<path class=\"{class}\"")));
    let point = |text: &str| {
        text.split_once(',').map(|(x, y)| [x, y].map(|part| part.parse().unwrap())).unwrap()
    };
    let data = paths.map(|line| line.split(" d=\"M").nth(1).unwrap().trim_end_matches("\"/>"));
    data.flat_map(|data| data.split('M')).map(|line| line.split('L').map(point).collect()).collect()
}

#[test]
fn a_circle_is_round_at_any_size_and_its_comb_points_outward() {
    let svg = ok("plot specs/circle.toml --comb --width 900 --height 300", "");
    let corners = &lines(&svg, "polygon")[0];
    let centre = [0, 1].map(|axis| (corners[0][axis] + corners[2][axis]) / 2.0);
    let radius = |point: &[f64; 2]| (point[0] - centre[0]).hypot(point[1] - centre[1]);
    let expected = radius(&corners[0]) / 2f64.sqrt();
    lines(&svg, "curve")[0].iter().for_each(|point| close(&[radius(point)], &[expected], 0.03));
    let teeth = lines(&svg, "comb");
    assert!(teeth.len() > 100 && radius(&teeth[0][1]) > 1.2 * expected);
    teeth.iter().for_each(|tooth| {
        close(&[radius(&tooth[0]), radius(&tooth[1])], &[expected, radius(&teeth[0][1])], 0.05)
    });
    assert_eq!(svg.split("class=\"joins\"").nth(1).unwrap().matches("<circle").count(), 4);
}

#[test]
fn each_function_has_a_line_and_each_breakpoint_a_mark() {
    for flag in ["", "--transition"] {
        let svg = ok(&format!("plot specs/mixed-order-3.toml {flag}"), "");
        assert_eq!((lines(&svg, "function").len(), lines(&svg, "breakpoints").len()), (5, 2));
        says(&svg, &[">0.5</text>", if flag.is_empty() { ">N4</text>" } else { ">f4</text>" }]);
    }
}

#[test]
fn a_boundary_layer_is_drawn_upright() {
    let svg = ok("plot tests/data/good/high-tension.toml", "");
    let first = &lines(&svg, "function")[0];
    let floor = first[first.len() - 1][1];
    assert!(floor - first[0][1] > 250.0);
    assert!(
        first.iter().any(|point| point[0] - first[0][0] < 0.5 && floor - point[1] < 0.5),
        "{first:?}"
    );
}

#[test]
fn a_line_breaks_at_a_jump() {
    assert_eq!(lines(&ok("plot specs/cubic.toml -d 2", ""), "function").len(), 1);
    let steps = lines(&ok("plot specs/cubic.toml -d 3", ""), "function");
    assert!(
        steps.len() == 3
            && steps.iter().all(|line| line.iter().all(|point| point[1] == line[0][1]))
    );
}

#[test]
fn a_view_projects_a_space_curve() {
    let corners = &lines(&ok("plot specs/helix.toml --view xy", ""), "polygon")[0];
    assert_eq!(corners[0], corners[4]);
    fails(2, "plot specs/circle.toml --view xz", "", &["3 coordinates"]);
    fails(2, "plot specs/cubic.toml --comb", "", &["2 coordinates"]);
}

#[test]
fn degenerate_curves_give_finite_pictures_and_a_title_stays_text() {
    for curve in [
        "coefficients = [0, 0]",
        "coefficients = [1e300, -1e300]",
        "control_points = [[1, 1], [1, 1]]",
        "control_points = [[0, 5], [1e-200, 5]]",
    ] {
        let comb = if curve.contains("points") { "--comb" } else { "" };
        let svg = ok(
            &format!("plot - --title <b>&\u{1} {comb}"),
            polynomial("breakpoints = [0, 1]", 2, curve),
        );
        assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
        says(&svg, &["<title>&lt;b&gt;&amp; </title>"]);
    }
}
