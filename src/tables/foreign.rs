//! Files of text that are not plain tables, known by their first lines.

use crate::error::{Error, Result};

/// Fails if these are the first lines of a drawing, where `wanted` belongs.
pub fn check_not_a_drawing<'a>(
    lines: impl Iterator<Item = &'a str>,
    file: &str,
    wanted: &str,
) -> Result<()> {
    /// Enough to get past a licence in a comment.
    const LINES: usize = 100;
    let lines: Vec<&str> = lines.take(LINES).map(str::trim).filter(|it| !it.is_empty()).collect();
    let starts = |start: &str| lines.first().is_some_and(|line| line.starts_with(start));
    let kind = if starts("ISO-10303-21") {
        "a STEP file"
    } else if starts("<") && lines.iter().any(|line| line.contains("<svg")) {
        "an SVG picture"
    } else if starts("AutoCAD Binary DXF") || lines.windows(3).any(|it| it == ["0", "SECTION", "2"])
    {
        "a DXF drawing"
    } else {
        return Ok(());
    };
    Err(Error::invalid(format!("{file} is {kind}, and not {wanted}"))
        .with_help("`chebspline import` makes a spec from its curves"))
}

/// Fails if these are the first lines of something that only looks like a table.
pub fn check_is_table<'a>(lines: impl Iterator<Item = &'a str> + Clone, file: &str) -> Result<()> {
    check_not_a_drawing(lines.clone(), file, "a table")?;
    let has = |start: &str| lines.clone().any(|line| line.trim_start().starts_with(start));
    let is_packed = |line: &str| line.starts_with("##") && line.replace(' ', "").contains("(X++(");
    let (what, help) = if ["breakpoints = [", "knots = [", "\"breakpoints\":", "\"knots\":"]
        .into_iter()
        .any(has)
    {
        ("is a spec, and not a table", "`chebspline eval` makes a table from a spec")
    } else if has("{\"columns\":") {
        ("is JSON, which is not read as a table", "write it as CSV")
    } else if lines.clone().any(is_packed) {
        (
            "is a JCAMP-DX spectrum, whose lines each hold one x and the values at several",
            "save it with one x and one value on each line",
        )
    } else {
        return Ok(());
    };
    Err(Error::invalid(format!("{file} {what}")).with_help(help))
}
