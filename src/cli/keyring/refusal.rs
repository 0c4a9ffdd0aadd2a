//! What to do about a key that cannot be found, read or made.

use std::path::Path;

use super::{Entry, directory};
use crate::cli::{Context, Failure};
use crate::format::key::KeyFileError;
use crate::key::KeyError;

/// `key` is neither a file nor a name in the keyring.
pub fn not_found(context: &Context, key: &str) -> Failure {
    let path = Path::new(key);
    let (Ok(_), false) = (Entry::named(context, key), path.is_dir()) else {
        let error = path.metadata().err().unwrap_or(std::io::ErrorKind::IsADirectory.into());
        return Failure::io("read", path, &error);
    };
    let folder = directory(context);
    let cause = format!("{key} is neither a file nor a key in the keyring {}", folder.display());
    let name = super::name_of(path);
    if Entry::named(context, &name).is_ok_and(|entry| entry.existing().is_some()) {
        return Failure::error(cause).remedy(format!("the keyring has a key called {name}"));
    }
    Failure::error(cause)
        .remedy("`rsalab key list` shows the keys, and `rsalab keygen NAME` makes one")
}

/// The file at `path` gives no key.
pub fn of_file(path: &Path, error: KeyFileError) -> Failure {
    let failure = Failure::error(&error);
    match error {
        KeyFileError::Empty | KeyFileError::TooLarge => {
            failure.remedy("check that it is the right file")
        }
        KeyFileError::Unrecognised => failure.remedy(
            "give a key in PEM, DER, OpenSSH or JWK form, or type lines such as n = 3233 and e = 17",
        ),
        KeyFileError::Field(error) => error.into(),
        KeyFileError::Key(error) => error.into(),
    }
    .about(path.display())
}

impl From<KeyError> for Failure {
    fn from(error: KeyError) -> Self {
        Self::error(&error).remedy(match error {
            KeyError::Size(_) => "choose a size such as --bits 2048, or --bits 32 for a toy",
            KeyError::TooLarge(_) => "use a smaller key",
            KeyError::Missing(_) => "give n and e; or n, e and d; or p, q and e",
            KeyError::Modulus(_) => "check n: it is p × q",
            KeyError::Exponent(..) => "choose an odd exponent, such as 3, 17 or 65537",
            KeyError::NotPrime(..) => "choose a prime; `rsalab math prime N` tests a number",
            KeyError::RepeatedPrime(_) => "choose two different primes",
            KeyError::NoInverse { .. } => {
                "choose an exponent that is coprime to φ(n), or other primes"
            }
            KeyError::NoSuchKey(..) => "choose another e, or more bits",
            KeyError::Inconsistent(_) => "correct that number, or leave it out",
            KeyError::WrongProduct(_)
            | KeyError::WrongPrivateExponent(..)
            | KeyError::Unrecoverable => {
                "look for a mistyped number; p, q and e alone are enough to make the key"
            }
        })
    }
}
