use crate::support::*;

const STATIONS: &str = "station,t,a,b\nnorth,0,1,5\n../x,0,2,\nnorth,1,3,4\n../x,1,0,1\nnorth,2,2,\n../x,2,4,3\n\
    north,3,5,8\n../x,3,1,2\nnorth,4,4,1\nlone,0,1,1\n";

#[test]
fn each_series_is_its_single_fit_and_one_that_fails_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let fitted = run_in(folder.path(), "fit - --by station --separately -o out/{}.toml", STATIONS);
    assert_eq!(fitted.status, 2);
    says(&fitted.stderr, &["series that failed: 2 of 6 (lone-a, lone-b)"]);
    let file = |name: &str| std::fs::read_to_string(folder.path().join("out").join(name)).unwrap();
    assert_eq!(file("north-b.toml"), ok("fit -", "t,b\n0,5\n1,4\n3,8\n4,1\n"));
    assert_eq!(file("_._x-a.toml"), ok("fit -", "t,a\n0,2\n1,0\n2,4\n3,1\n"));
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);

    let both = "series,x,s\nnorth-a,0,1\nnorth-a,3,5\nnorth-b,0,5\nnorth-b,3,8\n";
    for points in ["--at 0,3", "--at-file -"] {
        let printed = run_in(
            folder.path(),
            &format!("eval out/north-a.toml out/north-b.toml {points}"),
            "0\n3\n",
        )
        .stdout;
        let rounded = |line: &str| {
            line.rsplit_once(',').map(|(start, s)| {
                format!("{start},{}\n", s.parse().map_or(s.into(), |s: f32| s.to_string()))
            })
        };
        assert_eq!(printed.lines().filter_map(rounded).collect::<String>(), both);
    }
    fails(2, "fit - --by station --columns t,a", STATIONS, &["3 results", "{}"]);
}

#[test]
fn the_name_of_a_series_stays_text() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["=a,b.toml", "c.toml"] {
        std::fs::write(folder.path().join(name), read("specs/cubic.toml")).unwrap();
    }
    says(&run_in(folder.path(), "eval =a,b.toml c.toml --at 0", "").stdout, &["\n\"'=a,b\",0,"]);
    let printed = run_in(folder.path(), "eval =a,b.toml c.toml --at 0 --format json", "").stdout;
    assert_eq!(serde_json::from_str::<serde_json::Value>(&printed).unwrap()["rows"][0][0], "=a,b");
}

#[test]
fn a_joint_fit_takes_thousands_of_columns() {
    let rows = csv((0..5).map(|x| (0..3001).map(|k| f64::from(x * (k + 1))).collect()));
    close(&values("eval - --at 0.5", ok("fit - --smooth 1", rows))[2999..], &[1500.5], 1e-11);
}
