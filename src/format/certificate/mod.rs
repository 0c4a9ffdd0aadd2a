//! X.509 certificates (RFC 5280): reading them, and laying out new ones.

mod algorithm;
mod draft;
mod name;

use der::asn1::{Any, BitString};
use der::{Decode, Encode, Sequence};
use x509_cert::ext::pkix::{BasicConstraints, KeyUsage, SubjectKeyIdentifier};
use x509_cert::spki::AlgorithmIdentifierOwned;
use x509_cert::{TbsCertificate, Version};

use super::date::Date;
use super::pem::{self, PemError};
use super::{key, text};
use crate::key::PublicKey;
use crate::scheme::{SchemeError, Signing};
pub use draft::Draft;
pub use name::Name;

/// Why a certificate cannot be read, used or made.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum CertificateError {
    #[error("it holds no X.509 certificate in PEM or DER")]
    NotFound,
    #[error(transparent)]
    Armour(#[from] PemError),
    #[error("the certificate is damaged: {0}")]
    Damaged(#[from] der::Error),
    #[error("the key in the certificate of {0} is not a usable RSA key")]
    NotRsa(String),
    #[error("the certificate is signed with {0}, which rsalab does not check")]
    Algorithm(String),
    #[error("the certificate is signed with SHA-1, under which certificates can be forged")]
    Sha1,
    #[error("a name has 1 to 64 characters, or parts such as CN=alice,O=Lab")]
    Name,
    #[error("the key is not the one in the issuer's certificate")]
    NotIssuersKey,
    #[error(transparent)]
    Scheme(#[from] SchemeError),
}

/// A certificate's outer layer, with the signed part left as the bytes that were signed.
#[derive(Clone, Debug, PartialEq, Eq, Sequence)]
struct Envelope {
    signed: Any,
    algorithm: AlgorithmIdentifierOwned,
    signature: BitString,
}

/// A well-formed certificate. Nothing in it has been verified.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    der: Vec<u8>,
    signed: Vec<u8>,
    content: TbsCertificate,
    envelope: Envelope,
}

impl Certificate {
    /// Every certificate in a file, which holds at least one.
    pub fn parse_all(file: &[u8]) -> Result<Vec<Self>, CertificateError> {
        if key::der::is_likely(file) {
            return Ok(vec![Self::from_der(file)?]);
        }
        let mut blocks = pem::blocks(&text::decode(file))?;
        blocks.retain(|block| block.label.ends_with("CERTIFICATE"));
        if blocks.is_empty() {
            return Err(CertificateError::NotFound);
        }
        blocks.iter().map(|block| Self::from_der(&block.bytes)).collect()
    }

    /// Reads exactly one certificate.
    pub fn from_der(der: &[u8]) -> Result<Self, CertificateError> {
        let envelope = Envelope::from_der(der)?;
        let signed = envelope.signed.to_der()?;
        Ok(Self {
            der: der.to_vec(),
            content: TbsCertificate::from_der(&signed)?,
            signed,
            envelope,
        })
    }

    /// The whole certificate.
    pub fn der(&self) -> &[u8] {
        &self.der
    }

    /// The same as text.
    pub fn to_pem(&self) -> String {
        pem::write("CERTIFICATE", &self.der)
    }

    /// The part that the signature covers: everything but the signature and its algorithm.
    pub fn signed_bytes(&self) -> &[u8] {
        &self.signed
    }

    /// The issuer's signature, which is empty unless it is whole bytes.
    pub fn signature(&self) -> &[u8] {
        self.envelope.signature.as_bytes().unwrap_or_default()
    }

    /// The padding and hash that the signed part names.
    pub fn signing(&self) -> Result<Signing, CertificateError> {
        algorithm::decode(self.content.signature())
    }

    /// Whether the unsigned copy of the algorithm agrees with the signed one.
    pub fn names_one_algorithm(&self) -> bool {
        *self.content.signature() == self.envelope.algorithm
    }

    /// Whom it is about.
    pub fn subject(&self) -> Name {
        Name(self.content.subject().clone())
    }

    /// Who says so.
    pub fn issuer(&self) -> Name {
        Name(self.content.issuer().clone())
    }

    /// The subject's common name, which the lab takes as a user name.
    pub fn common_name(&self) -> Option<String> {
        self.subject().common_name()
    }

    /// The first and last moments at which it is valid.
    pub fn validity(&self) -> (Date, Date) {
        let validity = self.content.validity();
        (Date(validity.not_before.to_date_time()), Date(validity.not_after.to_date_time()))
    }

    /// The subject's key.
    pub fn public_key(&self) -> Result<PublicKey, CertificateError> {
        let key = PublicKey::from_spki_der(&self.content.subject_public_key_info().to_der()?);
        key.map_err(|_| CertificateError::NotRsa(self.subject().to_string()))
    }

    /// Whether the subject may sign certificates: it has the CA flag, and no key usage forbids it.
    /// Version 1 has no flag, so there a root counts, as it does for OpenSSL.
    pub fn is_authority(&self) -> bool {
        if self.content.version() == Version::V1 {
            return self.subject().matches(&self.issuer());
        }
        let flag = self.content.get_extension::<BasicConstraints>();
        let usage = self.content.get_extension::<KeyUsage>();
        matches!(flag, Ok(Some((_, BasicConstraints { ca: true, .. }))))
            && usage.is_ok_and(|usage| usage.is_none_or(|(_, usage)| usage.key_cert_sign()))
    }

    fn key_identifier(&self) -> Option<SubjectKeyIdentifier> {
        self.content.get_extension().ok().flatten().map(|(_, identifier)| identifier)
    }
}
