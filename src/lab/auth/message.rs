//! The messages of every protocol, and the line of JSON that each travels as.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::protocol::Protocol;
use super::values::{Bytes, ClaimedKey, Nonce, Number, Order, UserName};

/// The field that marks a line as this lab's, and holds the version of the wire format.
pub const LABEL: &str = "rsalab-auth";
/// The version of the wire format and of the signed statements.
pub const VERSION: u64 = 1;

/// The client speaks first, and the server answers each of its messages with one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub enum Message {
    Hello(Hello),
    Challenge(Challenge),
    Proof(Proof),
    /// The login is accepted. In `bound` the server signs the exchange too.
    Welcome {
        signature: Option<Number>,
    },
    Order {
        text: Order,
    },
    /// The order that the bank carried out.
    Receipt {
        text: Order,
    },
    /// An order or a receipt under the session key.
    Sealed {
        number: u64,
        data: Bytes,
    },
    /// The server's last word on a connection.
    Refused {
        reason: String,
    },
}

/// Who the client claims to be.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Hello {
    pub protocol: Protocol,
    pub user: UserName,
    pub nonce: Option<Nonce>,
    /// An X.509 certificate in DER.
    pub certificate: Option<Bytes>,
}

/// Who the server claims to be, and what it wants signed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Challenge {
    pub nonce: Option<Nonce>,
    pub server: ClaimedKey,
}

/// The client's evidence. The protocol decides which fields count.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Proof {
    pub password: Option<String>,
    pub key: Option<ClaimedKey>,
    /// The session key, encrypted to the server under OAEP.
    pub session_key: Option<Number>,
    pub signature: Option<Number>,
}

/// Why a line is not a message.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Garbled {
    #[error("the line is not a JSON object with the field \"{LABEL}\"")]
    Foreign,
    #[error("the line has version {0} of the wire format, and this program speaks {VERSION}")]
    Version(u64),
    #[error("the line is not a valid message: {0}")]
    Invalid(String),
}

impl Message {
    /// Its `type` on the wire.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Hello(_) => "hello",
            Self::Challenge(_) => "challenge",
            Self::Proof(_) => "proof",
            Self::Welcome { .. } => "welcome",
            Self::Order { .. } => "order",
            Self::Receipt { .. } => "receipt",
            Self::Sealed { .. } => "sealed",
            Self::Refused { .. } => "refused",
        }
    }

    /// One line of JSON, with its line end. Fields that the protocol does not use are left out.
    pub fn to_line(&self) -> String {
        let mut line = json!({ LABEL: VERSION });
        if let Value::Object(fields) = json!(self) {
            for (name, value) in fields.into_iter().filter(|(_, value)| !value.is_null()) {
                line[name] = value;
            }
        }
        format!("{line}\n")
    }

    /// Reads one line. Unknown fields are ignored.
    pub fn from_line(line: &[u8]) -> Result<Self, Garbled> {
        let object: Value = serde_json::from_slice(line).map_err(|_| Garbled::Foreign)?;
        match object[LABEL].as_u64().ok_or(Garbled::Foreign)? {
            // The error may quote the sender's text, at any length.
            VERSION => Self::deserialize(object)
                .map_err(|error| Garbled::Invalid(error.to_string().chars().take(160).collect())),
            other => Err(Garbled::Version(other)),
        }
    }
}
