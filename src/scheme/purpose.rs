//! Holding a key that is marked RSA-PSS to its purpose.

use super::{Hash, Pss, SchemeError, Signing};
use crate::key::{PssLimits, PublicKey, Purpose};

impl PublicKey {
    /// Refuses a key that is for PSS alone.
    pub(crate) fn check_any_purpose(&self) -> Result<(), SchemeError> {
        if self.purpose() == Purpose::Any { Ok(()) } else { Err(SchemeError::PssOnly) }
    }

    /// The parameters that this key is tied to, if any, with the shortest salt that it allows.
    pub(crate) fn required_pss(&self) -> Option<Pss> {
        let Purpose::Pss(Some(limits)) = self.purpose() else { return None };
        let PssLimits { hash, mgf_hash, least_salt_len } = limits;
        let pss = Pss::new(Hash::from_name(hash)?).with_mgf_hash(Hash::from_name(mgf_hash)?);
        Some(pss.with_salt_len(least_salt_len.into()))
    }
}

impl Signing {
    /// Refuses a padding that `key` is not meant for.
    pub(super) fn check_purpose(&self, key: &PublicKey) -> Result<(), SchemeError> {
        let Self::Pss(pss) = self else { return key.check_any_purpose() };
        let Some(required) = key.required_pss() else { return Ok(()) };
        let suits = (pss.hash, pss.mgf_hash) == (required.hash, required.mgf_hash)
            && pss.signing_salt_len() >= required.signing_salt_len();
        if suits { Ok(()) } else { Err(SchemeError::PssParameters(required)) }
    }
}
