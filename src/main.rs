//! The `rsalab` command.

fn main() -> std::process::ExitCode {
    rsalab::cli::main()
}
