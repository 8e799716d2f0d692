//! What a fitted spec remembers of its table, and sampling by steps.

use crate::support::*;

const TANK: &str = "date,level,\"flow, in l/s\"\n2024-01-01,1,0\n2024-01-02,3,1\n2024-01-03,2,0\n2024-01-05,5,2\n2024-01-06,4,2\n";

fn header(flags: &str, spec: &str) -> String {
    ok(&format!("eval - -n 2 {flags}"), spec).lines().next().unwrap().to_owned()
}

#[test]
fn names_head_the_columns_only_on_request() {
    let spec = ok("fit - --columns date,level", TANK);
    assert_eq!(header("", &spec), "x,s");
    assert_eq!(header("--names -d 0,1 --integral", &spec), "date,level,d1_level,integral_level");
    assert_eq!(header("--names", &ok("fit -", TANK)), "\"date\",\"level\",\"flow, in l/s\"");
    assert_eq!(header("--names", &ok("fit - --parameter chord", "x,y\n0,0\n1,1\n2,0\n")), "t,x,y");
    assert_eq!(header("--names", &read("specs/circle.toml")), "x,s0,s1");
}

#[test]
fn a_name_stays_text_in_a_spreadsheet() {
    let spec = ok("fit - --order 2", "=cmd|x,@SUM(A1),+a,-b\n0,1,1,1\n1,2,2,2\n");
    assert_eq!(header("--names", &spec), "'=cmd|x,'@SUM(A1),'+a,'-b");
    assert_eq!(json("eval - --names", &spec)["columns"][0], "=cmd|x");
    assert_eq!(
        header("--names", &ok("fit - --order 2", "t,\"a;=b\"\n0,1\n1,2\n")),
        "\"t\",\"a;=b\""
    );
}

#[test]
fn every_edit_keeps_the_labels() {
    let spec = ok("fit - --time-unit hour", TANK);
    let expected = serde_json::json!({
        "form": "graph", "x": "date", "values": ["level", "flow, in l/s"], "origin": "2024-01-01", "unit": "hour",
    });
    for edit in [
        "insert - --at 5",
        "elevate -",
        "remove - --at 2024-01-03 --tolerance 9",
        "export - --to bspline",
    ] {
        assert_eq!(json(edit, &spec)["data"], expected, "{edit}");
    }
    assert_eq!(json("fit - --closed", "0,0\n1,1\n2,0\n")["data"]["form"], "curve");
    fails(2, "eval -", spec.replace("\"level\", ", ""), &["1 names are given for 2"]);
    let folder = tempfile::tempdir().unwrap();
    let later = folder.path().join("later.toml");
    std::fs::write(&later, spec.replace("2024-01-01", "2024-03-01")).unwrap();
    fails(1, &format!("elevate - --into {}", later.display()), &spec, &["2024-03-01", "origin"]);
    fails(2, "eval -", spec.replace("\"hour\"", "\"hours\""), &["did you mean `hour`"]);
}

#[test]
fn steps_are_added_as_the_decimals_that_they_are() {
    let points = |flags: &str| -> Vec<f64> {
        table(&format!("eval specs/circle.toml {flags}"), "").iter().map(|row| row[0]).collect()
    };
    let thousandths: Vec<f64> = (-300..=9000).map(|k| f64::from(k) / 1000.0).collect();
    assert_eq!(points("--step 0.001 --range -0.3,9"), thousandths);
    assert_eq!(points("--step 0.1 --range 0,0.35"), [0.0, 0.1, 0.2, 0.3]);
    assert_eq!(points("--step pi/6").last(), Some(&std::f64::consts::TAU));
    assert_eq!(points("--step 7"), [0.0]);
    fails(2, "eval specs/circle.toml --step 0", "", &["too short"]);
}

#[test]
fn outside_constant_holds_the_value_and_goes_on_with_the_integral() {
    let line = polynomial("breakpoints = [0, 1]", 2, "coefficients = [1, 3]");
    let found = values("eval - --at -1,3 -d 0,1 --integral --outside constant", line);
    assert_eq!(found, [1.0, 0.0, -1.0, 3.0, 0.0, 8.0]);
}

#[test]
fn a_coordinate_may_be_named() {
    let spec = ok("fit -", "t,Up,Down\n0,0,4\n1,1,3\n4,4,0\n");
    close(&table("find - --value 1 --coordinate down", &spec)[0], &[3.0, 3.0], 1e-15);
    close(&table("find - --value 1 --coordinate Up", &spec)[0], &[1.0, 1.0], 1e-15);
    fails(2, "find - --value 1 --coordinate Dwon", &spec, &["did you mean `Down`"]);
}
