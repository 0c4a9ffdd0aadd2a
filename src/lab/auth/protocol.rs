//! The six protocols, told apart by the defences that each has.

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

/// How Alice proves herself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Protocol {
    /// Alice sends a password, the same one everywhere
    Password,
    /// Alice signs her name; the bank has her key
    SignedName,
    /// Alice signs the bank's nonce and sends her public key along, which the bank believes
    AnyKey,
    /// Alice signs the bank's nonce; the bank has her key or trusts her certificate
    Nonce,
    /// Alice signs the nonce together with the identity of the server she means to reach
    Named,
    /// Both sides sign the whole exchange, and everything after is numbered and sealed
    #[default]
    Bound,
}

/// One idea that stops one attack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Defence {
    /// The signature covers a number that the bank has just drawn
    Nonce,
    /// The bank uses the key that it knows, whatever key the caller sends
    KnownKey,
    /// The signature covers the identity of the server
    Name,
    /// Orders and receipts are numbered and sealed under the session key
    Seal,
}

/// A protocol, perhaps with one defence taken out to see what it was for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Design {
    pub protocol: Protocol,
    pub without: Option<Defence>,
}

impl Design {
    /// Whether both ends use `defence`.
    pub fn has(self, defence: Defence) -> bool {
        use Protocol::{AnyKey, Bound, Named, Nonce};
        let included = match defence {
            Defence::Nonce => matches!(self.protocol, AnyKey | Nonce | Named | Bound),
            Defence::KnownKey => self.protocol != AnyKey,
            Defence::Name => matches!(self.protocol, Named | Bound),
            Defence::Seal => self.protocol == Bound,
        };
        included && self.without != Some(defence)
    }
}

impl From<Protocol> for Design {
    fn from(protocol: Protocol) -> Self {
        Self { protocol, without: None }
    }
}

/// The one-line description of a protocol, defence or attack.
pub fn summary(choice: impl ValueEnum) -> String {
    let help = choice.to_possible_value().and_then(|value| value.get_help().cloned());
    help.unwrap_or_default().to_string()
}

/// Displays each choice by its name on the command line.
macro_rules! display_by_name {
    ($($choice:ty),*) => {$(
        impl std::fmt::Display for $choice {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.to_possible_value().unwrap_or_default().get_name())
            }
        }
    )*};
}
pub(super) use display_by_name;

display_by_name!(Protocol, Defence);
