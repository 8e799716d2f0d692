//! The help, as a newcomer meets it.

use crate::support::*;

#[test]
fn the_short_help_of_fit_is_one_screen_of_real_flags() {
    let (short, long) = (ok("fit -h", ""), ok("fit --help", ""));
    assert!(short.lines().count() <= 24, "{short}");
    let flags: Vec<&str> = short.split_whitespace().filter(|it| it.starts_with("--")).collect();
    assert!(flags.len() > 13);
    says(&short, &["--robust", "--skip-missing", "--output"]);
    says(&long, &["--generators", "--date-format", "Smoothing:"]);
}

#[test]
fn words_of_other_tools_lead_to_ours() {
    for (line, advice) in [
        ("fit - --degree 3", "--order"),
        ("fit - --degree=3", "--order"),
        ("fit - --pchip", "--tension auto"),
        ("fit - --kind akima", "--tension auto"),
        ("fit - --monotone", "--shape increasing"),
        ("fit - --lowess", "--robust"),
        ("fit - --quantile 0.9", "--percentile"),
        ("eval - --extrapolate", "--outside extend"),
        ("interpolate data.csv", "`fit`"),
        ("resample data.csv", "--step"),
    ] {
        let run = run(line, "");
        assert_eq!(run.status, 2);
        says(&run.stderr, &[advice]);
        assert!(!run.stderr.contains("similar"), "{}", run.stderr);
    }
    says(&run("fit - --smoth 1", "").stderr, &["similar", "--smooth"]);
}
