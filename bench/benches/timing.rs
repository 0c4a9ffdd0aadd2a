//! Whether the time that a decryption takes depends on its input, by Welch's t-test.
//!
//! `timing [SAMPLES] [BITS]`. Inputs of two classes are decrypted in random order. If |t| passes
//! 4.5, their times differ. The control must pass it, or the test could not have seen a leak.

use std::hint::black_box;
use std::process::ExitCode;
use std::time::Instant;

use rsalab::pow::{Backend, Modulus};
use rsalab::{BigUint, Oaep, PrivateKey};
use rsalab_bench::mean_and_variance;

const THRESHOLD: f64 = 4.5;
/// Inputs are made this many at a time, so that making one never directly precedes timing it.
const PORTION: usize = 1000;

fn main() -> ExitCode {
    let arguments = rsalab_bench::arguments();
    let argument = |i: usize| arguments.get(i).map(|text| text.parse().expect("a number"));
    let (samples, bits) = (argument(0).unwrap_or(1_000_000), argument(1).unwrap_or(2048));
    let key = PrivateKey::generate(bits as u64).expect("a size from 1024 to 16384");
    let public = key.public_key();
    println!("back end {}, {bits} bits, {samples} samples a test", Backend::current());

    let valid = || public.encrypt(Oaep::default(), &rand::random::<[u8; 32]>()).unwrap();
    let invalid = || {
        let mut block = vec![0; public.block_len()];
        rand::fill(&mut block[..]);
        let number = (BigUint::from_bytes_be(&block) % public.n()).to_bytes_be();
        [vec![0; block.len() - number.len()], number].concat()
    };
    let decrypt = |block: &[u8]| drop(black_box(key.decrypt(Oaep::default(), block)));
    let fixed = valid();
    let by_input =
        test("fixed against random ciphertexts", samples, [&|| fixed.clone(), &valid], decrypt);
    let by_padding = test("valid against invalid padding", samples, [&valid, &invalid], decrypt);

    // The variable-time ladder is plain square-and-multiply. One more 1 bit is one more product.
    let (modulus, base) = (Modulus::new(public.n()).unwrap(), public.n() / 3u8);
    let power = |e: &[u8]| drop(black_box(modulus.pow_vartime(&base, &BigUint::from_bytes_be(e))));
    let exponent = |last: u8| vec![0xaa, 0xaa, 0xaa, 0xaa, 0xaa, 0xaa, 0xaa, last];
    let name = "control: square-and-multiply, exponents one bit apart";
    let control = test(name, samples, [&|| exponent(0xaa), &|| exponent(0xab)], power);
    ExitCode::from(u8::from(by_input > THRESHOLD || by_padding > THRESHOLD || control < THRESHOLD))
}

/// The larger |t| of two: on all the times, and without the slowest tenth, which is mostly noise.
fn test(
    name: &str,
    samples: usize,
    classes: [&dyn Fn() -> Vec<u8>; 2],
    run: impl Fn(&[u8]),
) -> f64 {
    let mut times: Vec<(usize, f64)> = Vec::with_capacity(samples + PORTION);
    while times.len() < samples {
        let order: Vec<usize> = (0..PORTION).map(|_| rand::random_range(0..2)).collect();
        // One buffer for all, so that where an input lies does not depend on its class.
        let inputs: Vec<u8> = order.iter().flat_map(|&class| classes[class]()).collect();
        for (class, input) in order.into_iter().zip(inputs.chunks(inputs.len() / PORTION)) {
            let start = Instant::now();
            run(input);
            times.push((class, start.elapsed().as_nanos() as f64));
        }
    }
    times.sort_by(|a, b| a.1.total_cmp(&b.1));
    let [(all, _), (cropped, gap)] =
        [10, 9].map(|tenths| welch(&times[..times.len() * tenths / 10]));
    println!(
        "{name}: t = {all:.2}; without the slowest tenth t = {cropped:.2}, means {gap:.0} ns apart"
    );
    all.abs().max(cropped.abs())
}

/// Welch's t for the two classes, and the distance between their means.
fn welch(times: &[(usize, f64)]) -> (f64, f64) {
    let [a, b] = [0, 1].map(|class| {
        let times: Vec<_> =
            times.iter().filter(|time| time.0 == class).map(|time| time.1).collect();
        let (mean, variance) = mean_and_variance(&times);
        (mean, variance / times.len() as f64)
    });
    ((a.0 - b.0) / (a.1 + b.1).sqrt(), (a.0 - b.0).abs())
}
