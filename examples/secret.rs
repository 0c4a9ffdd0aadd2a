//! A short secret under OAEP: `cargo run --example secret`.

use rsalab::{Key, Oaep, PrivateKey};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let alice = PrivateKey::generate(2048)?;
    let published = alice.public_key().to_toml();

    // Bob has only the published file.
    let key = Key::parse(published)?;
    let oaep = Oaep::default().with_label("week 3");
    let ciphertext = key.public_key().encrypt(oaep.clone(), b"meet at noon")?;
    println!("{} bytes for {}", ciphertext.len(), key.public_key().fingerprint());

    println!("Alice reads: {}", String::from_utf8(alice.decrypt(oaep, &ciphertext)?)?);
    if let Err(error) = alice.decrypt(Oaep::default(), &ciphertext) {
        println!("without the label: {error}");
    }
    Ok(())
}
