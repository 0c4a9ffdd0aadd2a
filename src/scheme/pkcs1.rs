//! The two paddings of PKCS#1 v1.5 (RFC 8017, sections 7.2 and 9.2).

use subtle::{Choice, ConditionallySelectable, ConstantTimeEq, ConstantTimeGreater};

use super::{Block, Hash};
use crate::pow::taint;
use crate::steps::{Field, Figure, Steps, Working, text};

/// Two bytes of type, at least eight of padding, and a separator.
pub const OVERHEAD: usize = 11;

/// Section 7.2.1, step 2: 00 ‖ 02 ‖ random non-zero bytes ‖ 00 ‖ M, for a message that fits.
pub fn pad_message(message: &[u8], k: usize, steps: &mut Steps) -> Block {
    let mut block = Block::new(vec![0; k]);
    let start = k - message.len();
    block[1] = 2;
    block[2..start - 1].fill_with(|| rand::random_range(1..=255));
    block[start..].copy_from_slice(message);
    steps.record(|w| show("PKCS#1 v1.5 padding", &block, &[("M", message)], w));
    block
}

/// Section 7.2.2, step 3. All failures take the same time. Whoever reveals even that there was one
/// still lets an attacker decrypt (Bleichenbacher, 1998), which is why OAEP replaced this.
pub fn unpad_message(block: &[u8], steps: &mut Steps) -> Option<Vec<u8>> {
    let (mut in_padding, mut start) = (Choice::from(1), 0u32);
    for (next, byte) in (1..).zip(block).skip(2) {
        let is_separator = in_padding & byte.ct_eq(&0);
        start.conditional_assign(&next, is_separator);
        in_padding &= !is_separator;
    }
    // Without a separator, `start` is still 0.
    let valid = block[..2].ct_eq(&[0, 2]) & start.ct_gt(&(OVERHEAD as u32 - 1));
    if taint::disclose(valid.unwrap_u8()) == 0 {
        return None;
    }
    let message = &block[taint::disclose(start) as usize..];
    steps.record(|w| show("Removing the PKCS#1 v1.5 padding", block, &[("M", message)], w));
    Some(message.to_vec())
}

/// The least length of a signature block for `hash`.
pub fn signature_len(hash: Hash) -> usize {
    OVERHEAD + digest_info_prefix(hash).len() + hash.output_len()
}

/// Section 9.2: 00 ‖ 01 ‖ FF … FF ‖ 00 ‖ DigestInfo, for a `k` of at least [`signature_len`].
///
/// Verifying builds this block again and compares. Parsing it instead has let forgeries through.
pub fn pad_digest(hash: Hash, digest: &[u8], k: usize, steps: &mut Steps) -> Vec<u8> {
    let prefix = digest_info_prefix(hash);
    let mut block = Vec::with_capacity(k);
    block.extend([0, 1]);
    block.resize(k - digest.len() - prefix.len() - 1, 0xff);
    block.push(0);
    block.extend(&prefix);
    block.extend(digest);
    let content = [("hash's name", &prefix[..]), ("digest", digest)];
    steps.record(|w| show("PKCS#1 v1.5 padding", &block, &content, w));
    block
}

/// The fixed bytes before the digest in SEQUENCE { SEQUENCE { OID, NULL }, OCTET STRING }.
fn digest_info_prefix(hash: Hash) -> Vec<u8> {
    let oid = hash.oid();
    let (oid_len, digest_len) = (oid.len() as u8, hash.output_len() as u8);
    let head = [0x30, oid_len + digest_len + 8, 0x30, oid_len + 4, 0x06, oid_len];
    [&head[..], &oid, &[0x05, 0x00, 0x04, digest_len]].concat()
}

fn show(title: &str, block: &[u8], content: &[(&str, &[u8])], w: &mut Working) {
    let start = block.len() - content.iter().map(|(_, bytes)| bytes.len()).sum::<usize>();
    let frame = [("type", &block[..2]), ("PS", &block[2..start - 1]), ("00", &[0][..])];
    let fields = frame.iter().chain(content).map(|(name, bytes)| Field::new(name, bytes)).collect();
    w.section(title);
    w.figure(Figure::Layout { name: text!["EM, the block that RSA works on"], fields });
}
