//! `rsalab key check`: every condition on a key, by name.

use serde_json::json;

use crate::cli::keyring::{self, Found};
use crate::cli::{Context, Failure, Outcome, console};
use crate::key::{KeyError, Scrutiny};

/// Test that a key's numbers are sound
#[derive(Debug, clap::Args)]
#[command(after_help = "Exits with 0 if every check passes, and with 1 if one fails.

Examples:
  rsalab key check alice
  rsalab key check typed-by-hand.toml --json")]
pub struct Args {
    /// A name in the keyring, or a file
    key: String,
}

pub fn run(context: &Context, args: &Args) -> Outcome {
    let Found { path, numbers, .. } = keyring::find(context, &args.key)?;
    let audit = numbers.audit(Scrutiny::SecondOpinion);
    // Too few numbers, or too large, is no verdict on the key.
    if let Err(error @ (KeyError::Missing(_) | KeyError::TooLarge(_))) = audit.key {
        return Err(Failure::from(error).about(path.display()));
    }
    let checks =
        audit.checks.iter().map(|c| (&c.name, c.result.as_ref().err().map(KeyError::to_string)));
    if context.json {
        let checks: Vec<_> = checks
            .map(|(name, cause)| json!({ "name": name, "passed": cause.is_none(), "cause": cause }))
            .collect();
        console::json(&json!({ "sound": audit.key.is_ok(), "checks": checks }))?;
    } else {
        for (name, cause) in checks {
            console::line(
                cause.map_or(format!("pass  {name}"), |why| format!("FAIL  {name}: {why}")),
            )?;
        }
    }
    audit
        .key
        .map(drop)
        .map_err(|error| Failure::no(format!("{} is not a sound key: {error}", path.display())))
}
