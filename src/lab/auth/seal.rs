//! The session key, and the orders and receipts that follow a login.

use chacha20poly1305::aead::Aead;
use chacha20poly1305::{ChaCha20Poly1305, KeyInit};
use zeroize::Zeroizing;

use super::message::Message;
use super::statement::Side;
use super::story::{Party, Story};
use super::values::{Bytes, Number, Order};
use crate::key::{PrivateKey, PublicKey};
use crate::scheme::{Encryption, SchemeError};
use crate::steps::text;

const KEY_BYTES: usize = 32;
/// OAEP with SHA-256 adds 66 bytes, and the top byte of a modulus needs only one bit.
pub const LEAST_SERVER_BITS: u64 = 8 * (KEY_BYTES as u64 + 66) - 7;

/// A ChaCha20-Poly1305 key for one connection.
#[derive(Clone)]
pub struct SessionKey(Zeroizing<[u8; KEY_BYTES]>);

impl SessionKey {
    /// A new one.
    pub fn draw() -> Self {
        Self(Zeroizing::new(rand::random()))
    }

    /// The key under OAEP, which only the owner of `server` can open.
    pub fn encrypt_to(&self, server: &PublicKey) -> Result<Number, SchemeError> {
        Ok(Number::from_block(&server.encrypt(Encryption::default(), &self.0[..])?))
    }

    /// The key inside `encrypted`, if it was meant for `server`.
    pub fn decrypt(encrypted: &Number, server: &PrivateKey) -> Option<Self> {
        let block = encrypted.to_block(server.public_key());
        let bytes = Zeroizing::new(server.decrypt(Encryption::default(), &block).ok()?);
        Some(Self(Zeroizing::new(bytes[..].try_into().ok()?)))
    }

    fn cipher(&self) -> ChaCha20Poly1305 {
        ChaCha20Poly1305::new((&*self.0).into())
    }
}

/// Why a message after the login was not accepted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ChannelError {
    #[error("a message of type {0} was not expected")]
    Unexpected(&'static str),
    #[error("sealed message number {found} came where number {expected} was due")]
    OutOfTurn { found: u64, expected: u64 },
    #[error("the seal does not fit, so the message was changed or made without the session key")]
    BrokenSeal,
    #[error("the sealed message does not hold an order")]
    NoOrder,
}

/// One end of the conversation after a login: sealed if there is a key, and otherwise plain.
pub struct Channel {
    key: Option<SessionKey>,
    side: Side,
    party: Party,
    sent: u64,
    received: u64,
}

impl Channel {
    /// The end that `party` holds.
    pub fn new(key: Option<SessionKey>, side: Side, party: Party) -> Self {
        Self { key, side, party, sent: 0, received: 0 }
    }

    /// How many messages it has accepted.
    pub fn received(&self) -> u64 {
        self.received
    }

    /// The client's order, or the server's receipt for it.
    pub fn wrap(&mut self, text: Order, story: &mut Story) -> Message {
        self.sent += 1;
        let Some(key) = &self.key else {
            return match self.side {
                Side::Client => Message::Order { text },
                Side::Server => Message::Receipt { text },
            };
        };
        story.act(self.party, "seals", || vec![text!["“", text.to_string(), "”"]]);
        let nonce = cipher_nonce(self.side, self.sent);
        let data = key.cipher().encrypt(&nonce.into(), text.to_string().as_bytes());
        Message::Sealed { number: self.sent, data: Bytes(data.expect("an order is short")) }
    }

    /// What the other end wrapped.
    pub fn open(&mut self, message: Message, story: &mut Story) -> Result<Order, ChannelError> {
        let text = match (&self.key, self.side, message) {
            (None, Side::Server, Message::Order { text }) => text,
            (None, Side::Client, Message::Receipt { text }) => text,
            (Some(key), _, Message::Sealed { number, data }) => {
                let opened = self.unseal(key, number, &data.0);
                let claim = if opened.is_ok() { "the seal fits" } else { "the seal fails" };
                story.check(self.party, opened.is_ok(), claim, || match &opened {
                    Ok(text) => vec![format!("number {number} opens to “{text}”").into()],
                    Err(error) => vec![error.to_string().into()],
                });
                opened?
            }
            (.., other) => return Err(ChannelError::Unexpected(other.kind())),
        };
        self.received += 1;
        Ok(text)
    }

    fn unseal(&self, key: &SessionKey, number: u64, data: &[u8]) -> Result<Order, ChannelError> {
        let expected = self.received + 1;
        if number != expected {
            return Err(ChannelError::OutOfTurn { found: number, expected });
        }
        let sender = if self.side == Side::Client { Side::Server } else { Side::Client };
        let opened = key.cipher().decrypt(&cipher_nonce(sender, number).into(), data);
        let text = String::from_utf8(opened.map_err(|_| ChannelError::BrokenSeal)?);
        text.ok().and_then(|text| text.parse().ok()).ok_or(ChannelError::NoOrder)
    }
}

/// The sender and the number go into the seal, so that a message cannot be repeated, moved or
/// sent back to its author.
fn cipher_nonce(sender: Side, number: u64) -> [u8; 12] {
    let mut nonce = [0; 12];
    nonce[0] = u8::from(sender == Side::Server);
    nonce[4..].copy_from_slice(&number.to_be_bytes());
    nonce
}
