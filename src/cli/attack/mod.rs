//! `rsalab attack`.

use super::{Context, Failure, Outcome};

/// Break weak keys with the classic attacks
#[derive(Debug, clap::Args)]
pub struct Args {}

pub fn run(_context: &Context, _args: Args) -> Outcome {
    Err(Failure::error("not built yet"))
}
