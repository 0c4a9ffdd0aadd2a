//! `rsalab math`.

use super::{Context, Failure, Outcome};

/// Number theory, with its working
#[derive(Debug, clap::Args)]
pub struct Args {}

pub fn run(_context: &Context, _args: Args) -> Outcome {
    Err(Failure::error("not built yet"))
}
