//! The `chebspline` command.

fn main() -> std::process::ExitCode {
    chebspline::run_command_line()
}
