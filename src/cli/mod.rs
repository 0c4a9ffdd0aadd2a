//! The command line: arguments, keyring, files and exit codes. Not part of the library's interface.

mod attack;
mod auth;
mod cert;
mod console;
mod context;
mod demo;
mod exercise;
mod explain;
mod failure;
mod fields;
mod interrupt;
mod key;
mod keygen;
mod keyring;
mod manual;
mod math;
mod message;
mod output;
mod speed;

use std::process::ExitCode;

use clap::Parser;

use crate::pow::Backend;
use context::Context;
use failure::{Failure, Outcome};

/// An RSA workbench for teaching. Unaudited: do not guard real secrets with it.
#[derive(Debug, Parser)]
#[command(name = "rsalab", version, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    context: Context,
}

#[derive(Debug, clap::Subcommand)]
enum Command {
    Demo(demo::Args),
    Keygen(keygen::Args),
    Key(key::Args),
    Encrypt(message::encrypt::Args),
    Decrypt(message::decrypt::Args),
    Sign(message::sign::Args),
    Verify(message::verify::Args),
    Math(math::Args),
    Cert(cert::Args),
    Auth(auth::Args),
    Attack(attack::Args),
    Exercise(exercise::Args),
    Speed(speed::Args),
    Completions(manual::CompletionsArgs),
    Man(manual::ManArgs),
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    run(Cli::parse_from(math::with_minus_signs(std::env::args_os())))
        .map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

fn run(Cli { command, context }: Cli) -> Outcome {
    Backend::from_env()?;
    match command {
        Command::Demo(args) => demo::run(&context, args),
        Command::Keygen(args) => keygen::run(&context, args),
        Command::Key(args) => key::run(&context, args),
        Command::Encrypt(args) => message::encrypt::run(&context, args),
        Command::Decrypt(args) => message::decrypt::run(&context, args),
        Command::Sign(args) => message::sign::run(&context, args),
        Command::Verify(args) => message::verify::run(&context, args),
        Command::Math(args) => math::run(&context, args),
        Command::Speed(args) => speed::run(&context, args),
        Command::Cert(args) => cert::run(&context, args),
        Command::Auth(args) => auth::run(&context, args),
        Command::Attack(args) => attack::run(&context, args),
        Command::Completions(args) => manual::completions(&context, &args),
        Command::Man(args) => manual::man(&context, &args),
        Command::Exercise(args) => exercise::run(&context, args),
    }
}
