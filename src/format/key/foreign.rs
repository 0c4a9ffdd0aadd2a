//! Naming the files that people take for an RSA key, and that are something else.

use std::fmt;

use super::KeyFileError;

/// A format that is recognised only to be named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OtherFormat {
    Pgp,
    Pkcs12,
    Pkcs7,
    Putty,
    JavaKeyStore,
    DotNetXml,
    RevocationList,
    AgeFile,
}

impl fmt::Display for OtherFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Pgp => "OpenPGP (GnuPG) data",
            Self::Pkcs12 => "a PKCS#12 (.p12 or .pfx) bundle",
            Self::Pkcs7 => "a PKCS#7 bundle",
            Self::Putty => "a PuTTY (.ppk) file",
            Self::JavaKeyStore => "a Java key store",
            Self::DotNetXml => ".NET's XML",
            Self::RevocationList => "a certificate revocation list",
            Self::AgeFile => "a message encrypted in the age format",
        })
    }
}

impl From<OtherFormat> for KeyFileError {
    fn from(format: OtherFormat) -> Self {
        Self::OtherFormat(format)
    }
}

/// What a binary file is, by its first bytes.
pub fn of_bytes(bytes: &[u8]) -> Option<OtherFormat> {
    Some(match bytes {
        // PKCS#12 is often BER, which a DER reader cannot enter: a sequence, version 3, a sequence.
        [0x30, 0x80, 2, 1, 3, 0x30, ..]
        | [0x30, 0x82, _, _, 2, 1, 3, 0x30, ..]
        | [0x30, 0x83, _, _, _, 2, 1, 3, 0x30, ..] => OtherFormat::Pkcs12,
        // The header of a key packet, then its version.
        [0x94 | 0x98 | 0xc5 | 0xc6, _, 3..=6, ..]
        | [0x95 | 0x99 | 0xc5 | 0xc6, _, _, 3..=6, ..] => OtherFormat::Pgp,
        [0xfe, 0xed, 0xfe, 0xed, ..] => OtherFormat::JavaKeyStore,
        _ if bytes.starts_with(b"age-encryption.org/") => OtherFormat::AgeFile,
        _ => return None,
    })
}

/// What a text file is, by a phrase that only its format uses.
pub fn of_text(text: &str) -> Option<KeyFileError> {
    let phrases = [
        ("-BEGIN PGP ", OtherFormat::Pgp),
        ("PuTTY-User-Key-File-", OtherFormat::Putty),
        ("<RSAKeyValue>", OtherFormat::DotNetXml),
        ("-BEGIN AGE ENCRYPTED FILE", OtherFormat::AgeFile),
    ];
    if text.contains("AGE-SECRET-KEY-1") || text.trim_start().starts_with("age1") {
        return Some(KeyFileError::NotRsa("X25519 (age's own kind)".into()));
    }
    phrases.into_iter().find(|(phrase, _)| text.contains(phrase)).map(|(_, format)| format.into())
}

/// The algorithm with the object identifier, SSH name or JWK curve `id`.
pub fn algorithm(id: &str) -> KeyFileError {
    let name = match id {
        "1.2.840.10045.2.1" => "elliptic curves (EC, ECDSA)",
        "1.2.840.10040.4.1" | "ssh-dss" => "DSA",
        "1.2.840.113549.1.3.1" | "1.2.840.10046.2.1" => "Diffie-Hellman",
        "1.3.101.110" => "X25519",
        "1.3.101.111" => "X448",
        "1.3.101.112" => "Ed25519",
        "1.3.101.113" => "Ed448",
        "oct" => "a symmetric cipher",
        _ if id == "EC" || id.contains("ecdsa") => "elliptic curves (EC, ECDSA)",
        _ if id.contains("ed25519") => "Ed25519",
        _ => return KeyFileError::NotRsa(crate::format::text::excerpt(id)),
    };
    KeyFileError::NotRsa(name.into())
}
