//! Why an attack recovers nothing.

use num_bigint::BigUint;

use crate::key::{KeyError, Quoted};
use crate::math::factor::Estimate;
use crate::scheme::SchemeError;

/// Either the victim did not make the attack's mistake, or the attack was given the wrong things.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Miss {
    #[error("n was not factored, and is out of reach: {0}")]
    OutOfReach(Estimate),
    #[error("n was not factored in the time allowed")]
    Unfactored,
    #[error("no convergent of e/n gives the key, so d is not small")]
    NoConvergent,
    #[error("no two of the keys share a prime")]
    NoSharedPrime,
    #[error("the keys have different moduli")]
    DifferentModuli,
    #[error("the exponents share the factor {0}, and m to that power is not below n")]
    SharedExponent(Quoted),
    #[error(
        "the ciphertexts do not hide the same number, so they are padded or of different messages"
    )]
    DifferentMessages,
    #[error("no whole root: the message is padded, or too long for {0} with e = {1}")]
    NoRoot(String, Quoted),
    #[error("no guess encrypts to the ciphertext ({0} tried)")]
    NoGuess(u64),
    #[error("the product of padded signatures has no valid padding, so it signs nothing")]
    Padded,
    #[error("the product signs nothing new")]
    NothingNew,
    #[error("the target is not a short product of the signed messages and their inverses")]
    NoProduct { missing: Option<BigUint> },
    #[error("the signature is correct, so it gives nothing away")]
    NoFault,
    #[error("the signature is wrong modulo every prime of n, or is not of this message")]
    WhollyWrong,
    #[error("the trace does not spell a private exponent of this key")]
    Unreadable,
    #[error("the time limit was reached")]
    OutOfTime,
    #[error("the numbers found do not make an RSA key: {0}")]
    NotAKey(#[from] KeyError),

    #[error("{0} is not below n = {1}, so this key did not make it")]
    NotBelowModulus(Quoted, Quoted),
    #[error("the ciphertexts have different numbers of blocks")]
    DifferentLengths,
    #[error("the keys have different public exponents")]
    DifferentExponents,
    #[error(transparent)]
    Scheme(#[from] SchemeError),
}
