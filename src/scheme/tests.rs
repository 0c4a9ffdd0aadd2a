//! The paddings, byte by byte, and the codes.

use std::sync::LazyLock;

use num_bigint::BigUint;

use super::*;
use crate::key::{KeyOptions, PrivateKey};
use crate::steps::Steps;

static KEY: LazyLock<PrivateKey> = LazyLock::new(|| seeded(1024));

fn seeded(bits: u64) -> PrivateKey {
    KeyOptions::new(bits).seed("schemes").generate().unwrap()
}

/// `block` with each byte at `positions` changed in turn, in three ways.
fn altered(block: &[u8], positions: impl Iterator<Item = usize>) -> Vec<Vec<u8>> {
    let alter = |(position, flip): (usize, u8)| {
        let mut block = block.to_vec();
        block[position] ^= flip;
        block
    };
    positions.flat_map(|position| [2, 0x40, 0xfe].map(|flip| (position, flip))).map(alter).collect()
}

#[test]
fn every_hash_and_every_length_makes_the_round_trip() {
    // With 8k + 1 bits a PSS block is a byte shorter than n.
    for key in [seeded(1103), seeded(1104), seeded(1105)] {
        let public = key.public_key();
        for &hash in Hash::ALL {
            for scheme in [Oaep::new(hash).with_label("x").into(), Encryption::Pkcs1] {
                let most = scheme.capacity(public).unwrap();
                for message in [vec![], vec![0; most], vec![1; most / 2]] {
                    let ciphertext = public.encrypt(scheme.clone(), &message).unwrap();
                    assert_eq!(key.decrypt(scheme.clone(), &ciphertext).unwrap(), message);
                }
                let too_long = SchemeError::MessageTooLong { found: most + 1, most };
                assert_eq!(public.encrypt(scheme, &vec![0; most + 1]), Err(too_long));
            }
            for scheme in [Pss::new(hash).with_mgf_hash(Hash::Sha1).into(), Signing::Pkcs1(hash)] {
                let signature = key.sign(scheme, b"yes").unwrap();
                assert_eq!(public.verify(scheme, b"yes", &signature), Ok(()));
                assert_eq!(
                    public.verify(scheme, b"no", &signature),
                    Err(SchemeError::InvalidSignature)
                );
            }
        }
    }
}

#[test]
fn the_least_key_that_an_error_names_is_enough() {
    let small = seeded(64);
    for scheme in [Pss::default().into(), Signing::Pkcs1(Hash::Sha256)] {
        let Err(SchemeError::KeyTooSmall { needed, .. }) = small.sign(scheme, b"") else {
            panic!()
        };
        assert!(seeded(needed - 1).sign(scheme, b"").is_err());
        let key = seeded(needed);
        assert_eq!(key.public_key().verify(scheme, b"", &key.sign(scheme, b"").unwrap()), Ok(()));
    }
}

#[test]
fn oaep_rejects_a_change_to_any_fixed_byte_under_the_masks() {
    let (oaep, steps) = (Oaep::default(), &mut Steps::off());
    let mut plain = oaep.pad(b"\x07\x07", 128, steps).to_vec();
    let (seed, db) = plain[1..].split_at_mut(32);
    Hash::Sha256.mask(db, seed);
    Hash::Sha256.mask(seed, db);
    let mut unpad = |mut block: Vec<u8>| {
        let (seed, db) = block[1..].split_at_mut(32);
        Hash::Sha256.mask(seed, db);
        Hash::Sha256.mask(db, seed);
        oaep.unpad(&block, steps)
    };
    assert_eq!(unpad(plain.clone()).unwrap(), b"\x07\x07");
    for block in altered(&plain, (0..1).chain(33..126)) {
        assert_eq!(unpad(block), None);
    }
    plain[125..].fill(0);
    assert_eq!(unpad(plain), None, "a block with no separator");
}

#[test]
fn pkcs1_encryption_rejects_a_change_to_any_fixed_byte() {
    let steps = &mut Steps::off();
    let block = pkcs1::pad_message(b"hi", 64, steps);
    let mut rejected = altered(&block, [0, 1, 61].into_iter());
    // A zero among the first eight bytes of padding ends it too soon.
    rejected.extend((2..10).map(|i| [&block[..i], &[0], &block[i + 1..]].concat()));
    assert_eq!(pkcs1::unpad_message(&block, steps).unwrap(), b"hi");
    assert!(rejected.iter().all(|block| pkcs1::unpad_message(block, steps).is_none()));
}

#[test]
fn a_signature_over_a_block_with_any_byte_changed_is_rejected() {
    let public = KEY.public_key();
    for scheme in [Pss::default().into(), Signing::Pkcs1(Hash::Sha256)] {
        let signature = BigUint::from_bytes_be(&KEY.sign(scheme, b"m").unwrap());
        let bytes = |number: &BigUint| public_block(public, &limbs::from_biguint(number, 0));
        let block = bytes(&public.textbook(&[signature]).unwrap()[0]);
        let numbers = altered(&block, 0..128).into_iter().map(|b| BigUint::from_bytes_be(&b));
        let numbers: Vec<_> = numbers.filter(|number| number < public.n()).collect();
        assert!(numbers.len() > 380);
        for forged in KEY.textbook(&numbers).unwrap() {
            assert_eq!(
                public.verify(scheme, b"m", &bytes(&forged)),
                Err(SchemeError::InvalidSignature)
            );
        }
    }
}

#[test]
fn a_stated_salt_length_is_enforced() {
    let signature = KEY.sign(Pss::default().with_salt_len(0), b"m").unwrap();
    assert!(KEY.public_key().verify(Pss::default(), b"m", &signature).is_ok());
    assert!(KEY.public_key().verify(Pss::default().with_salt_len(32), b"m", &signature).is_err());
    assert!(KEY.sign(Pss::default().with_salt_len(usize::MAX), b"m").is_err());
}

#[test]
fn a_batch_gives_each_item_its_own_result() {
    let messages: Vec<_> = (0..11u8).map(|i| vec![i; i.into()]).collect();
    let scheme = Signing::Pkcs1(Hash::Sha256);
    let singly: Vec<_> = messages.iter().map(|m| KEY.sign(scheme, m).unwrap()).collect();
    assert_eq!(KEY.sign_batch(scheme, &messages).unwrap(), singly);

    let encrypt = |message: &Vec<u8>| KEY.public_key().encrypt(Oaep::default(), message).unwrap();
    let mut ciphertexts: Vec<_> = messages.iter().map(encrypt).collect();
    let mut expected: Vec<_> = messages.into_iter().map(Ok).collect();
    (ciphertexts[2], expected[2]) = (vec![0xff; 128], Err(SchemeError::Decryption));
    (ciphertexts[5], expected[5]) = (vec![1; 128], Err(SchemeError::Decryption));
    assert_eq!(KEY.decrypt_batch(Oaep::default(), &ciphertexts), expected);
}

#[test]
fn a_known_length_makes_every_code_exact() {
    let steps = &mut Steps::off();
    for named in NamedCode::ALL {
        let whole: &[u8] = if named == NamedCode::Bytes { b"\0\0a\0\xff\0\0" } else { b"AAZXAAX" };
        for (n, block) in [(300u64, None), (1 << 30, None), (1 << 30, Some(2)), (u64::MAX, None)] {
            let (coding, n) = (Coding { code: named.into(), block }, n.into());
            for message in (0..=whole.len()).map(|len| &whole[..len]) {
                let (blocks, length) = coding.encode(message, &n, steps).unwrap();
                assert_eq!(coding.decode(&blocks, Some(length), &n, steps).unwrap(), message);
            }
        }
    }
}

#[test]
#[allow(clippy::disallowed_methods)]
fn a_list_longer_than_n_gets_the_same_powers() {
    let key = PrivateKey::from_primes(11u8, 17u8, 7u8).unwrap();
    let public = key.public_key();
    for len in [187u32, 188, 1000] {
        let numbers: Vec<_> = (0..len).map(|i| BigUint::from(i * 31 % 187)).collect();
        let powers: Vec<_> = numbers.iter().map(|m| m.modpow(public.e(), public.n())).collect();
        assert_eq!(public.textbook(&numbers).unwrap(), powers);
        assert_eq!(key.textbook(&powers).unwrap(), numbers);
    }
}
