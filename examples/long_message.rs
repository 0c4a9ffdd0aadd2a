//! One long message for two readers, as an age file: `cargo run --example long_message`.

use std::io::{self, Read};

use rsalab::{PrivateKey, hybrid};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (alice, bob) = (PrivateKey::generate(2048)?, PrivateKey::generate(2048)?);
    // Any reader and writer will do, such as files.
    let (message, mut file) = (io::repeat(b'x').take(1_000_000), Vec::new());
    let length = hybrid::encrypt(&[alice.public_key(), bob.public_key()], message, &mut file)?;
    println!("{length} bytes became {}", file.len());
    println!("Bob reads {} bytes", hybrid::decrypt(&bob, &file[..], io::sink())?);

    file.pop();
    if let Err(error) = hybrid::decrypt(&alice, &file[..], io::sink()) {
        println!("one byte short: {error}");
    }
    Ok(())
}
