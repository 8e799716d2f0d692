//! The layout of the help: commands by job, and a short page for `fit -h`.

use std::fmt::Write;

use clap::{Arg, Command};

/// A command that is in no group joins the last.
const GROUPS: [(&str, &[&str]); 6] = [
    ("Make a spline", &["fit", "import", "surface", "example"]),
    ("Get results", &["eval", "plot", "find", "measure", "export"]),
    ("Change the shape", &["trim", "join", "transform", "offset", "derivative", "slice"]),
    ("Change the knots or the order", &["insert", "elevate", "remove"]),
    ("Study a space", &["check", "basis", "galerkin", "extract"]),
    ("Set up", &["schema", "man", "completions"]),
];

/// The flags of `fit` that most people need: the name, its value, and what it is for.
const FIT: [(&str, &str, &str); 14] = [
    ("tension", "auto", "Exact values that must not overshoot"),
    ("smooth", "auto", "Noisy values"),
    ("robust", "", "Noisy values with spikes"),
    ("season", "P", "Keep a cycle of this length, such as 1y"),
    ("shape", "SHAPE", "increasing, decreasing, convex or concave"),
    ("errors", "", "Keep standard errors, for eval and plot"),
    ("tolerance", "T", "Few knots, and no row missed by more than T"),
    ("order", "M", "The degree plus one [default: 4]"),
    ("closed", "", "A closed curve through points"),
    ("grid", "", "A wide look-up table or a raster; --inputs A,B for a long one"),
    ("by", "COLUMN", "One fit for each label in this column"),
    ("columns", "X,Y", "The columns to read [default: all, with x first]"),
    ("skip_missing", "", "Leave out rows that lack a value"),
    ("output", "FILE", "Write the spec to a file"),
];

/// The command, with its subcommands listed under the jobs that they do.
pub fn grouped(command: Command) -> Command {
    let (heading, literal) =
        (command.get_styles().get_header(), command.get_styles().get_literal());
    let names: Vec<&str> = command.get_subcommands().map(Command::get_name).collect();
    let width = names.iter().map(|name| name.len()).max().unwrap_or(0);
    let is_grouped = |name: &&str| GROUPS.iter().any(|group| group.1.contains(name));
    let mut list = String::new();
    for (index, (job, members)) in GROUPS.into_iter().enumerate() {
        let others = names.iter().filter(|name| index + 1 == GROUPS.len() && !is_grouped(name));
        let _ = writeln!(list, "\n{heading}{job}:{heading:#}");
        for member in members.iter().chain(others).filter_map(|name| command.find_subcommand(name))
        {
            let (name, about) =
                (member.get_name(), member.get_about().cloned().unwrap_or_default());
            let _ = writeln!(list, "  {literal}{name:width$}{literal:#}  {about}");
        }
    }
    let template = format!(
        "{{about}}\n\n{{usage-heading}} {{usage}}\n{list}\n{heading}Options:{heading:#}\n{{options}}{{after-help}}"
    );
    command.help_template(template)
}

/// `fit`, with a short help that fits on one screen.
pub fn shortened(fit: Command) -> Command {
    let shorten = |flag: Arg| {
        let Some(place) = FIT.iter().position(|it| flag.get_id() == it.0) else {
            return flag.hide_short_help(true);
        };
        let (_, value, purpose) = FIT[place];
        let flag = flag.help(purpose).help_heading(None).display_order(place);
        if value.is_empty() { flag } else { flag.value_name(value).hide_possible_values(true) }
    };
    fit.mut_args(shorten)
        .help_template("{about}\n\n{usage-heading} {usage}\n\n{options}{after-help}")
        .after_help(
            "With no flag it gives the cubic interpolant. `chebspline fit --help` has every flag.
  printf '0,1\\n2,3\\n3,2\\n7,5\\n' | chebspline fit - --tension auto | chebspline eval - -n 8",
        )
}
