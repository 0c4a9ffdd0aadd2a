//! OAEP, the padding for encryption (RFC 8017, section 7.1).

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq};

use super::{Block, Hash};
use crate::pow::taint;
use crate::steps::{Field, Figure, Steps, Working, text};

/// The parameters of OAEP. Both sides must use the same.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Oaep {
    /// The hash of the label, which also sets the length of the seed.
    pub hash: Hash,
    /// The hash inside the mask generator.
    pub mgf_hash: Hash,
    /// Public context that the ciphertext is bound to.
    pub label: Vec<u8>,
}

impl Oaep {
    /// OAEP with `hash` in both places, and no label. The default is SHA-256.
    pub fn new(hash: Hash) -> Self {
        Self { hash, mgf_hash: hash, label: Vec::new() }
    }

    /// Sets the hash inside the mask generator.
    #[must_use]
    pub fn with_mgf_hash(self, mgf_hash: Hash) -> Self {
        Self { mgf_hash, ..self }
    }

    /// Sets the label.
    #[must_use]
    pub fn with_label(self, label: impl Into<Vec<u8>>) -> Self {
        Self { label: label.into(), ..self }
    }

    /// The bytes of a block that are not message.
    pub(super) fn overhead(&self) -> usize {
        2 * self.hash.output_len() + 2
    }

    /// Section 7.1.1, step 2: `message`, which fits, as a block of `k` bytes.
    pub(super) fn pad(&self, message: &[u8], k: usize, steps: &mut Steps) -> Block {
        let h_len = self.hash.output_len();
        let mut block = Block::new(vec![0; k]);
        let (seed, db) = block[1..].split_at_mut(h_len);
        // a-c. DB = lHash ‖ PS ‖ 01 ‖ M
        let start = db.len() - message.len();
        db[..h_len].copy_from_slice(&self.hash.digest(&self.label));
        db[start - 1] = 1;
        db[start..].copy_from_slice(message);
        // d. The random seed is why one message never encrypts the same way twice.
        rand::fill(seed);
        steps.record(|w| {
            w.section("OAEP padding");
            show_unmasked(seed, db, start, w);
        });
        // e-h. Each half masks the other, so that changing any bit scrambles both.
        self.mgf_hash.mask(seed, db);
        self.mgf_hash.mask(db, seed);
        steps.record(|w| {
            self.show_masks(
                ["maskedDB = DB ⊕ MGF1(seed)", "maskedSeed = seed ⊕ MGF1(maskedDB)"],
                w,
            );
            self.show_masked(&block, w);
        });
        block
    }

    /// Section 7.1.2, step 3. All failures take the same time, since telling them apart lets an
    /// attacker decrypt (Manger, 2001).
    pub(super) fn unpad(&self, masked: &[u8], steps: &mut Steps) -> Option<Vec<u8>> {
        let h_len = self.hash.output_len();
        let mut block = Block::new(masked.to_vec());
        let (seed, db) = block[1..].split_at_mut(h_len);
        // c-f.
        self.mgf_hash.mask(db, seed);
        self.mgf_hash.mask(seed, db);
        // g. A zero byte, the label's hash, and a 01 after any number of zeros.
        let mut valid = masked[0].ct_eq(&0) & db[..h_len].ct_eq(&self.hash.digest(&self.label));
        let (mut in_zeros, mut start) = (Choice::from(1), 0u32);
        for (next, byte) in (1..).zip(db.iter()).skip(h_len) {
            let ends_zeros = in_zeros & !byte.ct_eq(&0);
            valid &= !ends_zeros | byte.ct_eq(&1);
            start.conditional_assign(&next, ends_zeros);
            in_zeros &= !ends_zeros;
        }
        if taint::disclose((valid & !in_zeros).unwrap_u8()) == 0 {
            return None;
        }
        let start = taint::disclose(start) as usize;
        steps.record(|w| {
            w.section("Removing the OAEP padding");
            self.show_masked(masked, w);
            self.show_masks(
                ["seed = maskedSeed ⊕ MGF1(maskedDB)", "DB = maskedDB ⊕ MGF1(seed)"],
                w,
            );
            show_unmasked(seed, db, start, w);
            w.check(true, "the first byte is 00, lHash matches the label, and 01 ends the zeros");
        });
        Some(db[start..].to_vec())
    }

    fn show_masks(&self, equations: [&str; 2], w: &mut Working) {
        let hash = self.mgf_hash;
        w.note(format!("MGF1 stretches its input with {hash}, and each half masks the other:"));
        equations.into_iter().for_each(|equation| w.equation(equation));
    }

    fn show_masked(&self, block: &[u8], w: &mut Working) {
        let (seed, db) = block[1..].split_at(self.hash.output_len());
        let fields = [("00", &block[..1]), ("maskedSeed", seed), ("maskedDB", db)];
        let fields = fields.map(|(name, bytes)| Field::new(name, bytes)).into();
        w.figure(Figure::Layout { name: text!["EM, the block that RSA works on"], fields });
    }
}

fn show_unmasked(seed: &[u8], db: &[u8], start: usize, w: &mut Working) {
    w.equation(text!["seed = ", seed]);
    let fields = vec![
        Field::new("lHash", &db[..seed.len()]),
        Field::new("PS", &db[seed.len()..start - 1]),
        Field::new("01", &db[start - 1..start]),
        Field::new("M", &db[start..]),
    ];
    let name = text!["DB: the label's hash, zeros, a separator and the message"];
    w.figure(Figure::Layout { name, fields });
}
