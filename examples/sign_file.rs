//! Signs a file of any size with PSS: `cargo run --example sign_file -- FILE`.

use std::fs::File;

use rsalab::{Hash, PrivateKey, Pss};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path =
        std::env::args_os().nth(1).map_or_else(std::env::current_exe, |path| Ok(path.into()))?;
    let key = PrivateKey::generate(2048)?;
    let (public, pss) = (key.public_key(), Pss::new(Hash::Sha256));

    let digest = pss.hash.digest_reader(File::open(&path)?)?;
    let signature = key.sign_digest(pss, &digest)?;
    println!("{}: {:?}", path.display(), public.verify_digest(pss, &digest, &signature));
    println!("another message: {:?}", public.verify(pss, b"pay Bob 90", &signature));
    Ok(())
}
