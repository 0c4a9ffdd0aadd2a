//! What gets signed. A signature proves what its statement says, and nothing more.

use std::fmt::Display;

use super::message::{Hello, LABEL, VERSION};
use super::protocol::{Defence, Design, Protocol};
use super::values::{Nonce, Number};
use crate::key::PublicKey;
use crate::scheme::Hash;

/// One line of text: a label, then `name=value` fields.
///
/// The label keeps a signature made for one purpose from serving another. Only the last field may
/// hold spaces, so no two lists of fields give the same line.
#[derive(Clone, Debug)]
pub struct Statement {
    label: String,
    fields: Vec<(&'static str, String)>,
}

impl Statement {
    /// A statement for `purpose`, with no fields yet.
    pub fn new(purpose: impl Display) -> Self {
        Self { label: format!("{LABEL}/{VERSION} {purpose}"), fields: Vec::new() }
    }

    /// Adds a field.
    pub fn with(mut self, name: &'static str, value: impl Display) -> Self {
        self.fields.push((name, value.to_string()));
        self
    }

    /// Adds a field that stands for `text` of any length and content: its SHA-256 digest in hex.
    pub fn with_digest(self, name: &'static str, text: impl Display) -> Self {
        self.with(name, hex::encode(Hash::Sha256.digest(text.to_string().as_bytes())))
    }

    /// The label and the fields, which a space joins into the line.
    pub fn parts(&self) -> Vec<String> {
        let fields = self.fields.iter().map(|(name, value)| format!("{name}={value}"));
        [self.label.clone()].into_iter().chain(fields).collect()
    }

    /// The SHA-256 digest of the line.
    pub fn digest(&self) -> Vec<u8> {
        Hash::Sha256.digest(self.parts().join(" ").as_bytes())
    }

    /// The names of the fields that `other` does not share.
    pub fn differences(&self, other: &Self) -> Vec<&'static str> {
        let unshared = self.fields.iter().filter(|field| !other.fields.contains(field));
        unshared.map(|&(name, _)| name).collect()
    }
}

/// Which end of a connection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Client,
    Server,
}

/// A login as one end saw it. The signatures verify only where both ends saw the same.
pub struct Exchange<'a> {
    pub design: Design,
    pub hello: &'a Hello,
    pub server_nonce: Option<Nonce>,
    pub server_key: &'a PublicKey,
    pub user_key: &'a PublicKey,
    pub session_key: Option<&'a Number>,
}

impl Exchange<'_> {
    /// The part of the exchange that `signer` signs.
    pub fn statement(&self, signer: Side) -> Statement {
        let Self { design, hello, .. } = self;
        let mut statement = Statement::new(design.protocol);
        if design.has(Defence::Name) {
            statement = statement.with("server", self.server_key.fingerprint());
        }
        if let Some(nonce) = self.server_nonce.filter(|_| design.has(Defence::Nonce)) {
            statement = statement.with("nonce", nonce);
        }
        match (design.protocol, hello.nonce, self.session_key) {
            (Protocol::SignedName, ..) => statement.with("user", &hello.user),
            (Protocol::Bound, Some(client_nonce), Some(session_key)) => statement
                .with("client-nonce", client_nonce)
                .with_digest("session-key", session_key)
                .with("signer", if signer == Side::Client { "client" } else { "server" })
                .with("user-key", self.user_key.fingerprint())
                .with("user", &hello.user),
            _ => statement,
        }
    }
}
