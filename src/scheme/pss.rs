//! PSS, the padding for signatures (RFC 8017, section 9.1).

use super::Hash;
use crate::steps::{Field, Figure, Steps, Working, text};

const TRAILER: u8 = 0xbc;

/// The parameters of PSS.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pss {
    /// The hash of the message.
    pub hash: Hash,
    /// The hash inside the mask generator.
    pub mgf_hash: Hash,
    /// The salt's length in bytes. `None` signs with the hash's length, and verifies any.
    pub salt_len: Option<usize>,
}

impl Pss {
    /// PSS with `hash` in both places. The default is SHA-256.
    pub fn new(hash: Hash) -> Self {
        Self { hash, mgf_hash: hash, salt_len: None }
    }

    /// Sets the hash inside the mask generator.
    #[must_use]
    pub fn with_mgf_hash(self, mgf_hash: Hash) -> Self {
        Self { mgf_hash, ..self }
    }

    /// Sets the salt's length, for signing and for verifying.
    #[must_use]
    pub fn with_salt_len(self, salt_len: usize) -> Self {
        Self { salt_len: Some(salt_len), ..self }
    }

    /// The length of the salt that signing uses.
    pub(crate) fn signing_salt_len(&self) -> usize {
        self.salt_len.unwrap_or(self.hash.output_len())
    }

    /// The least modulus, in bits, with room for a salt of `salt_len` bytes.
    pub(super) fn least_bits(&self, salt_len: usize) -> u64 {
        (salt_len as u64)
            .saturating_add(self.hash.output_len() as u64)
            .saturating_mul(8)
            .saturating_add(10)
    }

    /// Section 9.1.1: `digest` as a block of `em_bits` bits, which has room.
    pub(super) fn pad(&self, digest: &[u8], em_bits: usize, steps: &mut Steps) -> Vec<u8> {
        let mut block = vec![0; em_bits.div_ceil(8)];
        let db_len = block.len() - digest.len() - 1;
        let (db, tail) = block.split_at_mut(db_len);
        // 4, 7, 8. DB = PS ‖ 01 ‖ salt
        let start = db_len - self.signing_salt_len();
        db[start - 1] = 1;
        rand::fill(&mut db[start..]);
        // 5, 6. H = Hash(eight zeros ‖ digest ‖ salt)
        let h = self.salted(digest, &db[start..]);
        steps.record(|w| {
            w.section("PSS padding");
            show_db(db, start, &h, w);
            w.equation(format!("maskedDB = DB ⊕ MGF1(H), with {}", self.mgf_hash));
        });
        // 9-12. EM = maskedDB ‖ H ‖ BC, without the bits that could make it reach n.
        self.mgf_hash.mask(&h, db);
        db[0] &= top_byte_mask(em_bits);
        tail[..h.len()].copy_from_slice(&h);
        tail[h.len()] = TRAILER;
        steps.record(|w| self.show_block(&block, w));
        block
    }

    /// Section 9.1.2: whether `block`, the whole result of the public operation, pads `digest`.
    pub(super) fn matches(
        &self,
        digest: &[u8],
        block: &[u8],
        em_bits: usize,
        least_salt_len: usize,
        steps: &mut Steps,
    ) -> bool {
        steps.record(|w| w.section("Checking the PSS padding"));
        let Some((db, start, h)) = self.open(block, em_bits, steps) else {
            steps
                .record(|w| w.check(false, "the block has the structure of PSS with these hashes"));
            return false;
        };
        // 11-14.
        let expected = self.salted(digest, &db[start..]);
        let salt_len = db.len() - start;
        let salt_fits = salt_len >= least_salt_len && self.salt_len.is_none_or(|n| n == salt_len);
        steps.record(|w| {
            w.equation(format!("DB = maskedDB ⊕ MGF1(H), with {}", self.mgf_hash));
            show_db(&db, start, &expected, w);
            w.check(expected == h, "that is the H in the block");
            if self.salt_len.is_some() || least_salt_len > 0 {
                w.check(salt_fits, "the salt has the length that is asked for");
            }
        });
        expected == h && salt_fits
    }

    /// Steps 3 to 10, which need no message: DB, where its salt starts, and H.
    pub(super) fn open<'a>(
        &self,
        block: &'a [u8],
        em_bits: usize,
        steps: &mut Steps,
    ) -> Option<(Vec<u8>, usize, &'a [u8])> {
        // When n has 8k + 1 bits, the block is a byte shorter than n.
        let (extra, block) = block.split_at(block.len() - em_bits.div_ceil(8));
        let db_len = block.len().checked_sub(self.hash.output_len() + 1).filter(|&len| len > 0)?;
        steps.record(|w| self.show_block(block, w));
        let (mut db, h) = (block[..db_len].to_vec(), &block[db_len..block.len() - 1]);
        let is_short = extra.iter().all(|&byte| byte == 0) && db[0] & !top_byte_mask(em_bits) == 0;
        self.mgf_hash.mask(h, &mut db);
        db[0] &= top_byte_mask(em_bits);
        let separator = db.iter().position(|&byte| byte != 0)?;
        (is_short && block.ends_with(&[TRAILER]) && db[separator] == 1).then_some((
            db,
            separator + 1,
            h,
        ))
    }

    fn salted(&self, digest: &[u8], salt: &[u8]) -> Vec<u8> {
        self.hash.digest_parts(&[&[0; 8], digest, salt])
    }

    fn show_block(&self, block: &[u8], w: &mut Working) {
        let (db, tail) = block.split_at(block.len() - self.hash.output_len() - 1);
        let (h, trailer) = tail.split_at(tail.len() - 1);
        let fields =
            vec![Field::new("maskedDB", db), Field::new("H", h), Field::new("BC", trailer)];
        w.figure(Figure::Layout { name: text!["EM, the block that RSA works on"], fields });
    }
}

/// The bits of the first byte that belong to a block of `em_bits` bits.
fn top_byte_mask(em_bits: usize) -> u8 {
    0xff >> (em_bits.wrapping_neg() % 8)
}

fn show_db(db: &[u8], start: usize, h: &[u8], w: &mut Working) {
    let fields = vec![
        Field::new("PS", &db[..start - 1]),
        Field::new("01", &db[start - 1..start]),
        Field::new("salt", &db[start..]),
    ];
    w.figure(Figure::Layout { name: text!["DB: zeros, a separator and a random salt"], fields });
    w.equation(text!["H = Hash(eight zero bytes ‖ digest ‖ salt) = ", h]);
}
