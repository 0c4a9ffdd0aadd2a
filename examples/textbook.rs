//! RSA on numbers small enough to check by hand: `cargo run --example textbook`.

use rsalab::{BigUint, PrivateKey, Totient};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let key = PrivateKey::from_primes(61u8, 53u8, 17u8)?;
    let public = key.public_key();
    let (n, e, d) = (public.n(), public.e(), key.d());
    println!("n = {n}, φ(n) = {}, e = {e}, d = {d}", key.totient(Totient::Phi));

    let message = [BigUint::from(65u8)];
    let ciphertext = public.textbook(&message)?;
    println!("{}^{e} mod {n} = {}", message[0], ciphertext[0]);
    println!("{}^{d} mod {n} = {}", ciphertext[0], key.textbook(&ciphertext)?[0]);

    // Why padding exists: without the key, anyone can double the message inside a ciphertext.
    let doubled = &ciphertext[0] * &public.textbook(&[2u8.into()])?[0] % n;
    println!("times 2^{e}, it decrypts to {}", key.textbook(&[doubled])?[0]);
    Ok(())
}
