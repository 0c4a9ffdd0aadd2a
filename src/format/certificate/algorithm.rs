//! The object identifiers that name a signature's padding and hash (RFC 4055).

use der::Sequence;
use der::asn1::{Any, ObjectIdentifier};
use der::oid::db::{DB, rfc5912};
use x509_cert::spki::{AlgorithmIdentifier, AlgorithmIdentifierOwned};

use super::CertificateError;
use crate::scheme::{Hash, Pss, Signing};

/// RSASSA-PSS-params. The `pkcs1` crate's stops at salts of 255 bytes, and OpenSSL's are longer.
#[derive(Sequence)]
struct PssParameters {
    #[asn1(context_specific = "0", optional = "true")]
    hash: Option<AlgorithmIdentifierOwned>,
    #[asn1(context_specific = "1", optional = "true")]
    mask: Option<AlgorithmIdentifier<AlgorithmIdentifierOwned>>,
    #[asn1(context_specific = "2", optional = "true")]
    salt_len: Option<u16>,
    #[asn1(context_specific = "3", optional = "true")]
    trailer: Option<u8>,
}

/// What RFC 4055 means by a missing salt length. A missing hash is SHA-1.
const USUAL_SALT_LEN: u16 = 20;

/// The identifier of PKCS#1 v1.5 with `hash`.
fn pkcs1_oid(hash: Hash) -> ObjectIdentifier {
    ObjectIdentifier::new_unwrap(match hash {
        Hash::Sha1 => "1.2.840.113549.1.1.5",
        Hash::Sha256 => "1.2.840.113549.1.1.11",
        Hash::Sha384 => "1.2.840.113549.1.1.12",
        Hash::Sha512 => "1.2.840.113549.1.1.13",
        Hash::Sha224 => "1.2.840.113549.1.1.14",
        Hash::Sha512_224 => "1.2.840.113549.1.1.15",
        Hash::Sha512_256 => "1.2.840.113549.1.1.16",
        Hash::Sha3_256 => "2.16.840.1.101.3.4.3.14",
        Hash::Sha3_384 => "2.16.840.1.101.3.4.3.15",
        Hash::Sha3_512 => "2.16.840.1.101.3.4.3.16",
    })
}

/// The signature scheme that `algorithm` names.
pub fn decode(algorithm: &AlgorithmIdentifierOwned) -> Result<Signing, CertificateError> {
    if algorithm.oid != rfc5912::ID_RSASSA_PSS {
        return find_hash(algorithm.oid, |hash| pkcs1_oid(hash) == algorithm.oid)
            .map(Signing::Pkcs1);
    }
    let parameters = algorithm.parameters.as_ref().ok_or_else(|| unknown(algorithm.oid))?;
    let PssParameters { hash, mask, salt_len, trailer } = parameters.decode_as()?;
    if trailer.is_some_and(|field| field != 1) || mask.iter().any(|m| m.oid != rfc5912::ID_MGF_1) {
        return Err(CertificateError::Algorithm("a variant of PSS".into()));
    }
    let named = |hash: Option<AlgorithmIdentifierOwned>| match hash {
        Some(named) => find_hash(named.oid, |hash| hash.oid() == named.oid.as_bytes()),
        None => Ok(Hash::Sha1),
    };
    let pss = Pss::new(named(hash)?).with_mgf_hash(named(mask.and_then(|mask| mask.parameters))?);
    Ok(pss.with_salt_len(salt_len.unwrap_or(USUAL_SALT_LEN).into()).into())
}

/// How a certificate names `signing`.
pub fn encode(signing: Signing) -> der::Result<AlgorithmIdentifierOwned> {
    let with_null = |oid| AlgorithmIdentifier { oid, parameters: Some(Any::null()) };
    let pss = match signing {
        Signing::Pkcs1(hash) => return Ok(with_null(pkcs1_oid(hash))),
        Signing::Pss(pss) => pss,
    };
    // DER leaves out whatever has its default value.
    let named = |hash: Hash| {
        ObjectIdentifier::from_bytes(&hash.oid()).ok().filter(|_| hash != Hash::Sha1).map(with_null)
    };
    let mask = |hash| AlgorithmIdentifier { oid: rfc5912::ID_MGF_1, parameters: Some(hash) };
    let parameters = PssParameters {
        hash: named(pss.hash),
        mask: named(pss.mgf_hash).map(mask),
        salt_len: u16::try_from(pss.signing_salt_len()).ok().filter(|&len| len != USUAL_SALT_LEN),
        trailer: None,
    };
    let parameters = Some(Any::encode_from(&parameters)?);
    Ok(AlgorithmIdentifier { oid: rfc5912::ID_RSASSA_PSS, parameters })
}

fn find_hash(
    oid: ObjectIdentifier,
    is_it: impl Fn(Hash) -> bool,
) -> Result<Hash, CertificateError> {
    Hash::ALL.iter().copied().find(|&hash| is_it(hash)).ok_or_else(|| unknown(oid))
}

fn unknown(oid: ObjectIdentifier) -> CertificateError {
    CertificateError::Algorithm(DB.by_oid(&oid).map_or_else(|| oid.to_string(), str::to_owned))
}
