use std::sync::LazyLock;

use super::*;
use crate::key::KeyOptions;

static KEY: LazyLock<PrivateKey> = LazyLock::new(|| seeded(649));

fn seeded(bits: u64) -> PrivateKey {
    KeyOptions::new(bits).seed("hybrid").generate().unwrap()
}

fn sealed(message: &[u8]) -> Vec<u8> {
    let mut file = Vec::new();
    encrypt(&[KEY.public_key()], message, &mut file).unwrap();
    file
}

fn opened(file: &[u8]) -> Result<Vec<u8>, HybridError> {
    let mut message = Vec::new();
    decrypt(&KEY, file, &mut message).map(|_| message)
}

#[test]
fn lengths_around_a_chunk_come_back_and_lose_no_chunk_unnoticed() {
    for len in [0, 1, CHUNK_LEN - 1, CHUNK_LEN, CHUNK_LEN + 1, 2 * CHUNK_LEN, 40 * CHUNK_LEN + 5] {
        let message: Vec<_> = (0..len).map(|i| (i % 251) as u8).collect();
        let file = sealed(&message);
        assert!(opened(&file).unwrap() == message);
        let last_chunk = len.saturating_sub(1) % CHUNK_LEN + len.min(1) + 16;
        assert!(matches!(opened(&file[..file.len() - last_chunk]), Err(HybridError::Damaged)));
        assert!(matches!(opened(&[&file[..], &[0]].concat()), Err(HybridError::Damaged)));
    }
}

#[test]
fn every_changed_byte_and_every_cut_is_noticed() {
    let file = sealed(b"hello");
    for at in 0..file.len() {
        let mut changed = file.clone();
        changed[at] ^= 1;
        assert!(opened(&changed).is_err() && opened(&file[..at]).is_err(), "{at}");
    }
}

#[test]
fn a_header_is_parsed_up_to_its_limit_and_no_further() {
    let with_stanzas = |stanzas: usize| {
        let mac = "A".repeat(43);
        format!("{MAGIC}v1\n{}--- {mac}\n{:16}", "-> x\n\n".repeat(stanzas), "")
    };
    assert!(matches!(opened(with_stanzas(170_000).as_bytes()), Err(HybridError::OtherRecipients)));
    assert!(matches!(opened(with_stanzas(180_000).as_bytes()), Err(HybridError::HeaderTooLarge)));
    let endless = MAGIC.as_bytes().chain(io::repeat(b'v'));
    assert!(matches!(decrypt(&KEY, endless, io::sink()), Err(HybridError::HeaderTooLarge)));
}

#[test]
fn a_refusal_blames_the_right_party() {
    let attempt = |keys: &[&PublicKey]| encrypt(keys, io::empty(), io::sink()).unwrap_err();
    assert!(matches!(attempt(&[]), HybridError::Recipients(0)));
    let small = attempt(&[seeded(648).public_key()]);
    assert!(matches!(small, HybridError::Rsa(SchemeError::KeyTooSmall { needed: 649, .. })));
    let full = decrypt(&KEY, &sealed(b"hello")[..], &mut [0; 2][..]);
    assert!(matches!(full, Err(HybridError::Write(_))));
}

#[test]
fn the_age_crates_own_stream_agrees_both_ways() {
    for len in [0, CHUNK_LEN, 9 * CHUNK_LEN + 1] {
        let (message, keys) = (vec![7; len], [KEY.public_key()]);
        let (mut theirs, mut read, steps) = (Vec::new(), Vec::new(), &mut Steps::off());
        let recipients = stanza::Recipients::new(&keys, steps).unwrap();
        let encryptor = age::Encryptor::with_recipients([&recipients as _].into_iter()).unwrap();
        let mut writer = encryptor.wrap_output(&mut theirs).unwrap();
        writer.write_all(&message).and_then(|()| writer.finish()).unwrap();
        assert!(opened(&theirs).unwrap() == message);

        let (ours, identity) = (sealed(&message), stanza::Identity::new(&KEY, steps));
        let reader = age::Decryptor::new(&ours[..]).unwrap().decrypt([&identity as _].into_iter());
        assert!(reader.unwrap().read_to_end(&mut read).is_ok() && read == message);
    }
}

#[test]
fn chunks_cannot_change_places() {
    let mut file = sealed(&vec![0; 9 * CHUNK_LEN]);
    let start = file.len() - 9 * (CHUNK_LEN + 16);
    file[start..][..2 * (CHUNK_LEN + 16)].rotate_left(CHUNK_LEN + 16);
    assert!(matches!(opened(&file), Err(HybridError::Damaged)));
}
