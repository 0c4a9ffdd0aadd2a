//! The `ssh-rsa` stanza of an age header: a tag that names a key, and the file key under OAEP.

use std::cell::RefCell;
use std::collections::HashSet;
use std::io;

use age::{DecryptError, EncryptError};
use age_core::format::{FileKey, Stanza};
use age_core::secrecy::ExposeSecret;
use base64::prelude::{BASE64_STANDARD_NO_PAD, Engine};
use zeroize::Zeroizing;

use crate::key::{PrivateKey, PublicKey, SSH_RSA};
use crate::scheme::{Encryption, Hash, Oaep, SchemeError};
use crate::steps::Steps;

const LABEL: &str = "age-encryption.org/v1/ssh-rsa";
const FILE_KEY_LEN: usize = age_core::format::FILE_KEY_BYTES;

/// A copy of the file key, which the `age` crate shows only to a recipient or an identity.
type Kept = RefCell<Zeroizing<Vec<u8>>>;

fn padding() -> Encryption {
    Oaep::default().with_label(LABEL).into()
}

/// The first four bytes of the key's fingerprint.
fn tag(key: &PublicKey) -> String {
    BASE64_STANDARD_NO_PAD.encode(&Hash::Sha256.digest(&key.ssh_blob())[..4])
}

/// The keys that a file is encrypted for.
pub struct Recipients<'a> {
    keys: &'a [&'a PublicKey],
    file_key: Kept,
    steps: RefCell<&'a mut Steps>,
}

impl<'a> Recipients<'a> {
    /// Refuses a key that has no room for a padded file key.
    pub fn new(keys: &'a [&'a PublicKey], steps: &'a mut Steps) -> Result<Self, SchemeError> {
        keys.iter().try_for_each(|key| key.check_any_purpose())?;
        let needed = 8 * (Oaep::default().overhead() + FILE_KEY_LEN) as u64 - 7;
        match keys.iter().map(|key| key.bits()).find(|&bits| bits < needed) {
            Some(bits) => Err(SchemeError::KeyTooSmall { bits, needed }),
            None => Ok(Self { keys, file_key: Kept::default(), steps: steps.into() }),
        }
    }

    /// The file key that was wrapped.
    pub fn into_file_key(self) -> Zeroizing<Vec<u8>> {
        self.file_key.into_inner()
    }
}

impl age::Recipient for Recipients<'_> {
    fn wrap_file_key(
        &self,
        file_key: &FileKey,
    ) -> Result<(Vec<Stanza>, HashSet<String>), EncryptError> {
        self.file_key.replace(file_key.expose_secret().to_vec().into());
        let wrap = |key: &&PublicKey| {
            let body = explained(key, &mut self.steps.borrow_mut(), |steps| {
                padding().encrypt(key, file_key.expose_secret(), steps)
            });
            Ok(Stanza { tag: SSH_RSA.into(), args: vec![tag(key)], body: body? })
        };
        let stanzas: Result<_, SchemeError> = self.keys.iter().map(wrap).collect();
        Ok((stanzas.map_err(io::Error::other)?, HashSet::new()))
    }
}

/// The key that a file is opened with.
pub struct Identity<'a> {
    key: &'a PrivateKey,
    tag: String,
    file_key: Kept,
    steps: RefCell<&'a mut Steps>,
}

impl<'a> Identity<'a> {
    pub fn new(key: &'a PrivateKey, steps: &'a mut Steps) -> Self {
        Self { key, tag: tag(key.public_key()), file_key: Kept::default(), steps: steps.into() }
    }

    /// The file key that was unwrapped.
    pub fn into_file_key(self) -> Zeroizing<Vec<u8>> {
        self.file_key.into_inner()
    }
}

impl age::Identity for Identity<'_> {
    /// The first stanza with our tag decides, so a file costs one private operation at most.
    fn unwrap_stanza(&self, stanza: &Stanza) -> Option<Result<FileKey, DecryptError>> {
        if stanza.tag != SSH_RSA || stanza.args != [self.tag.as_str()] {
            return None;
        }
        let opened = explained(self.key.public_key(), &mut self.steps.borrow_mut(), |steps| {
            padding().decrypt(self.key, &stanza.body, steps).map(Zeroizing::new)
        });
        let Some(bytes) = opened.ok().filter(|bytes| bytes.len() == FILE_KEY_LEN) else {
            return Some(Err(DecryptError::DecryptionFailed));
        };
        let file_key = FileKey::init_with_mut(|key| key.copy_from_slice(&bytes));
        self.file_key.replace(bytes);
        Some(Ok(file_key))
    }
}

/// Runs `work` on the file key, which opens the whole file and so counts as a secret.
fn explained<T>(key: &PublicKey, steps: &mut Steps, work: impl FnOnce(&mut Steps) -> T) -> T {
    steps.record(|w| {
        w.section(format!("The file key, for {}", key.fingerprint()));
        w.note(format!(
            "The file key is {FILE_KEY_LEN} random bytes. The header holds it as one RSA block, \
             padded by OAEP with sha256 and the label \"{LABEL}\"."
        ));
    });
    steps.secret(key.is_toy(), "the file key and its padding", work)
}
