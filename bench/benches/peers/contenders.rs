//! Each library doing the same work on the same key, with its setup done beforehand.
#![allow(clippy::disallowed_methods)]

use aws_lc_rs::{rsa as aws, signature as aws_signature};
use num_bigint::BigUint;
use openssl::bn::{BigNum, BigNumContext, BigNumRef};
use openssl::pkey::{PKey, Private};
use openssl::{md::Md, pkey_ctx::PkeyCtx, rsa::Padding, sha::sha256};
use rsa::{pkcs8::DecodePrivateKey, rand_core::OsRng, sha2::Sha256};
use rsalab::{Hash, Oaep, PrivateKey, Signing, pow::Modulus};
use rug::integer::Order;

const MESSAGE: &[u8] = b"meet at noon by the old oak tree";
const PKCS1: Signing = Signing::Pkcs1(Hash::Sha256);
const BATCH: usize = 32;

#[derive(Clone, Copy, Debug)]
pub enum Work {
    /// PKCS#1 v1.5 with SHA-256, which is deterministic, so that the answers can be compared.
    Sign,
    /// OAEP with SHA-256.
    Decrypt,
    /// The same signature, with e = 65537.
    Verify,
    /// Base, exponent and modulus all of full size, with the modulus prepared anew each time.
    Power,
}

pub struct Contender {
    pub name: &'static str,
    /// Does the work, once or as a batch, and gives the answers.
    pub run: Box<dyn FnMut() -> Vec<Vec<u8>>>,
}

fn single(name: &'static str, mut run: impl FnMut() -> Vec<u8> + 'static) -> Contender {
    Contender { name, run: Box::new(move || vec![run()]) }
}

fn batch(run: impl FnMut() -> Vec<Vec<u8>> + 'static) -> Contender {
    Contender { name: "rsalab in a batch", run: Box::new(run) }
}

/// One key in every library's form.
struct Keys {
    ours: PrivateKey,
    openssl: PKey<Private>,
    pkcs8: Vec<u8>,
    graviola: graviola::signing::rsa::SigningKey,
    rsa: rsa::RsaPrivateKey,
    len: usize,
}

/// The contenders, and the answer that all must give.
pub fn prepare(work: Work, bits: u32) -> (Vec<Contender>, Vec<u8>) {
    let key = openssl::rsa::Rsa::generate(bits).unwrap();
    let number = |n: Option<&BigNumRef>| BigUint::from_bytes_be(&n.unwrap().to_vec());
    let ours =
        PrivateKey::from_primes(number(key.p()), number(key.q()), number(Some(key.e()))).unwrap();
    let openssl = PKey::from_rsa(key).unwrap();
    let pkcs8 = openssl.private_key_to_pkcs8().unwrap();
    let graviola = graviola::signing::rsa::SigningKey::from_pkcs8_der(&pkcs8).unwrap();
    let rsa = rsa::RsaPrivateKey::from_pkcs8_der(&pkcs8).unwrap();
    let signature = ours.sign(PKCS1, MESSAGE).unwrap();
    let keys = Keys { ours, openssl, pkcs8, graviola, rsa, len: bits as usize / 8 };
    match work {
        Work::Sign => (sign(keys), signature),
        Work::Decrypt => (decrypt(keys), MESSAGE.to_vec()),
        Work::Verify => (verify(keys, signature.leak()), vec![true.into()]),
        Work::Power => power(&keys.ours),
    }
}

fn sign(Keys { ours, openssl, pkcs8, graviola, rsa, len }: Keys) -> Vec<Contender> {
    let ours: &PrivateKey = Box::leak(ours.into());
    let mut context = PkeyCtx::new(&openssl).unwrap();
    context.sign_init().unwrap();
    context.set_signature_md(Md::sha256()).unwrap();
    let aws = aws::KeyPair::from_pkcs8(&pkcs8).unwrap();
    vec![
        single("rsalab", move || ours.sign(PKCS1, MESSAGE).unwrap()),
        batch(move || ours.sign_batch(PKCS1, &[MESSAGE; BATCH]).unwrap()),
        single("OpenSSL", move || {
            let mut signature = vec![0; len];
            context.sign(&sha256(MESSAGE), Some(&mut signature)).unwrap();
            signature
        }),
        single("AWS-LC", move || {
            let (mut signature, rng) = (vec![0; len], aws_lc_rs::rand::SystemRandom::new());
            aws.sign(&aws_signature::RSA_PKCS1_SHA256, &rng, MESSAGE, &mut signature).unwrap();
            signature
        }),
        single("graviola", move || {
            graviola.sign_pkcs1_sha256(&mut [0; 512], MESSAGE).unwrap().to_vec()
        }),
        single("rsa", move || {
            rsa.sign_with_rng(&mut OsRng, rsa::Pkcs1v15Sign::new::<Sha256>(), &sha256(MESSAGE))
                .unwrap()
        }),
    ]
}

fn decrypt(Keys { ours, openssl, pkcs8, rsa, len, .. }: Keys) -> Vec<Contender> {
    let ours: &PrivateKey = Box::leak(ours.into());
    let ciphertext: &[u8] = ours.public_key().encrypt(Oaep::default(), MESSAGE).unwrap().leak();
    let mut context = PkeyCtx::new(&openssl).unwrap();
    context.decrypt_init().unwrap();
    context.set_rsa_padding(Padding::PKCS1_OAEP).unwrap();
    context.set_rsa_oaep_md(Md::sha256()).unwrap();
    let aws = aws::PrivateDecryptingKey::from_pkcs8(&pkcs8).unwrap();
    let aws = aws::OaepPrivateDecryptingKey::new(aws).unwrap();
    vec![
        single("rsalab", move || ours.decrypt(Oaep::default(), ciphertext).unwrap()),
        batch(move || {
            let messages = ours.decrypt_batch(Oaep::default(), &[ciphertext; BATCH]);
            messages.into_iter().map(Result::unwrap).collect()
        }),
        single("OpenSSL", move || {
            let mut message = vec![0; len];
            let found = context.decrypt(ciphertext, Some(&mut message)).unwrap();
            message[..found].to_vec()
        }),
        single("AWS-LC", move || {
            aws.decrypt(&aws::OAEP_SHA256_MGF1SHA256, ciphertext, &mut [0; 512], None)
                .unwrap()
                .to_vec()
        }),
        single("rsa", move || {
            rsa.decrypt_blinded(&mut OsRng, rsa::Oaep::new::<Sha256>(), ciphertext).unwrap()
        }),
    ]
}

fn verify(
    Keys { ours, openssl, graviola, rsa, .. }: Keys,
    signature: &'static [u8],
) -> Vec<Contender> {
    let mut context = PkeyCtx::new(&openssl).unwrap();
    context.verify_init().unwrap();
    context.set_signature_md(Md::sha256()).unwrap();
    let pkcs1 = openssl.rsa().unwrap().public_key_to_der_pkcs1().unwrap();
    let aws =
        aws_signature::ParsedPublicKey::new(&aws_signature::RSA_PKCS1_2048_8192_SHA256, pkcs1)
            .unwrap();
    let (graviola, rsa) = (graviola.public_key(), rsa.to_public_key());
    fn verdict(name: &'static str, mut is_valid: impl FnMut() -> bool + 'static) -> Contender {
        single(name, move || vec![is_valid().into()])
    }
    vec![
        verdict("rsalab", move || ours.public_key().verify(PKCS1, MESSAGE, signature).is_ok()),
        verdict("OpenSSL", move || context.verify(&sha256(MESSAGE), signature).unwrap()),
        verdict("AWS-LC", move || aws.verify_sig(MESSAGE, signature).is_ok()),
        verdict("graviola", move || graviola.verify_pkcs1_sha256(signature, MESSAGE).is_ok()),
        verdict("rsa", move || {
            rsa.verify(rsa::Pkcs1v15Sign::new::<Sha256>(), &sha256(MESSAGE), signature).is_ok()
        }),
    ]
}

fn power(key: &PrivateKey) -> (Vec<Contender>, Vec<u8>) {
    let n = key.public_key().n();
    let numbers: &[BigUint; 3] = Box::leak([n / 7u8 * 5u8, key.d(), n.clone()].into());
    let [x, d, n] = numbers;
    let gmp = numbers.each_ref().map(|v| rug::Integer::from_digits(&v.to_bytes_be(), Order::Msf));
    let openssl = numbers.each_ref().map(|v| BigNum::from_slice(&v.to_bytes_be()).unwrap());
    let (mut result, mut context) = (BigNum::new().unwrap(), BigNumContext::new().unwrap());
    let contenders = vec![
        single("rsalab", move || Modulus::new(n).unwrap().pow(x, d).to_bytes_be()),
        single("OpenSSL", move || {
            result.mod_exp(&openssl[0], &openssl[1], &openssl[2], &mut context).unwrap();
            result.to_vec()
        }),
        single("GMP", move || {
            gmp[0].clone().pow_mod(&gmp[1], &gmp[2]).unwrap().to_digits(Order::Msf)
        }),
        single("num-bigint", move || x.modpow(d, n).to_bytes_be()),
    ];
    (contenders, x.modpow(d, n).to_bytes_be())
}
