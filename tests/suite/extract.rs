use crate::support::*;

#[test]
fn the_uniform_cubic_has_its_textbook_operator() {
    let text = ok("extract -", polynomial("knots = [0, 1, 2, 3, 4, 5, 6, 7]", 4, ""));
    assert!(text.starts_with("interval,start,end,index,bernstein,value\n3,3,4,0,0,"));
    let sixths = [1, 0, 0, 0, 4, 4, 2, 1, 1, 2, 4, 4, 0, 0, 0, 1].map(|k| f64::from(k) / 6.0);
    assert_eq!(parse(&text).iter().map(|row| row[5]).collect::<Vec<_>>(), sixths);
}

#[test]
fn bernstein_points_give_the_same_pieces() {
    let points = table("extract specs/circle.toml --curve", "");
    close(
        &points[..3].iter().flat_map(|row| &row[4..]).copied().collect::<Vec<_>>(),
        &[1.0, 0.0, 1.0, 1.0, 0.0, 1.0],
        3e-16,
    );

    let rows = json("extract specs/geometric.toml --curve", "");
    let points: Vec<Vec<f64>> =
        rows["rows"].as_array().unwrap().iter().map(|row| numbers(row)[4..].to_vec()).collect();
    let mut pieces = json("elevate specs/geometric.toml --by 0", "");
    pieces.as_object_mut().unwrap().remove("connection");
    (pieces["multiplicities"], pieces["curve"]["control_points"]) = (4.into(), points.into());
    same_curve(&read("specs/geometric.toml"), &pieces.to_string(), 4e-15);
}
