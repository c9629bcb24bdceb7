//! The `achsband` command.

fn main() -> std::process::ExitCode {
    achsband::cli::run(std::env::args_os().collect()).into()
}
