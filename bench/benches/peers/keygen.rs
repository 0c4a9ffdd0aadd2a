//! Key generation, whose time varies so much from key to key that only a mean of many tells.

use std::num::NonZeroUsize;
use std::time::Instant;

use aws_lc_rs::rsa::{KeyPair, KeySize as AwsSize};
use graviola::signing::rsa::{KeySize, SigningKey};
use rsa::traits::PublicKeyParts;

/// A library, its keys in every ten rounds, and how it makes one and tells its size in bits.
type Maker = (&'static str, usize, fn(u32) -> usize);

const MAKERS: [Maker; 5] = [
    ("rsalab", 20, |bits| {
        let key = rsalab::KeyOptions::new(bits.into()).threads(NonZeroUsize::MIN).generate();
        key.unwrap().public_key().bits() as usize
    }),
    ("OpenSSL", 10, |bits| openssl::rsa::Rsa::generate(bits).unwrap().n().num_bits() as usize),
    ("AWS-LC", 10, |bits| {
        let size = by_size(bits, [AwsSize::Rsa2048, AwsSize::Rsa3072, AwsSize::Rsa4096]);
        8 * KeyPair::generate(size).unwrap().public_modulus_len()
    }),
    ("graviola", 10, |bits| {
        let size = by_size(bits, [KeySize::Rsa2048, KeySize::Rsa3072, KeySize::Rsa4096]);
        8 * SigningKey::generate(size).unwrap().modulus_len_bytes()
    }),
    ("rsa", 1, |bits| {
        rsa::RsaPrivateKey::new(&mut rsa::rand_core::OsRng, bits as usize).unwrap().n().bits()
    }),
];

fn by_size<T>(bits: u32, choices: [T; 3]) -> T {
    choices.into_iter().nth(bits as usize / 1024 - 2).expect("2048, 3072 or 4096 bits")
}

pub fn compare(bits: u32, rounds: Option<usize>) {
    let rounds = rounds.unwrap_or(by_size(bits, [200, 100, 60]));
    let mut times = MAKERS.map(|_| Vec::new());
    for round in 1..=rounds {
        for ((name, share, make), times) in MAKERS.iter().zip(&mut times) {
            while 10 * times.len() < share * round {
                let start = Instant::now();
                assert_eq!(make(bits), bits as usize, "{name} made a key of another size");
                times.push(start.elapsed().as_secs_f64() * 1e3);
            }
        }
    }
    let means = times.each_ref().map(|times| mean_and_error(times));
    let shown = |i: usize| {
        format!("{} {:.1} ± {:.1} ({} keys)", MAKERS[i].0, means[i].0, means[i].1, times[i].len())
    };
    let peers = 1..MAKERS.len();
    let listed: Vec<_> = peers.clone().map(shown).collect();
    println!("Keygen {bits}, mean ms ± standard error: {}", listed.join(", "));
    let fastest =
        peers.min_by(|&a, &b| means[a].0.total_cmp(&means[b].0)).expect("there are peers");
    let (ours, theirs) = (means[0], means[fastest]);
    let ratio = theirs.0 / ours.0;
    let error = ratio * (ours.1 / ours.0).hypot(theirs.1 / theirs.0);
    println!("    {}: {ratio:.2} ± {error:.2}× {}", shown(0), MAKERS[fastest].0);
}

fn mean_and_error(values: &[f64]) -> (f64, f64) {
    let (mean, variance) = rsalab_bench::mean_and_variance(values);
    (mean, (variance / values.len() as f64).sqrt())
}
