//! Padded signatures, and why one is invalid.

use rsalab::Hash;

use super::{lab, noise};

#[test]
fn a_signature_in_any_format_is_for_its_message_alone() {
    let lab = lab();
    for scheme in ["pss", "pkcs1"] {
        for format in ["toml", "raw", "hex", "base64"] {
            lab.ok(&format!("sign -k alice -m 'pay 10' --scheme {scheme} --format {format} -o s"));
            assert_eq!(lab.ok("verify -k keys/alice.pub.toml -m 'pay 10' -s s"), "valid");
            assert_eq!(
                lab.fails("verify -k alice -m 'pay 90' -s s", 1, &["another message"]).text(),
                "invalid"
            );
            assert_eq!(
                lab.fails("verify -k bob -m 'pay 10' -s s", 1, &["alice"]).text(),
                "invalid"
            );
        }
    }
    let verdict = lab.json("verify -k alice -m 'pay 10' -s s");
    assert!(verdict["valid"] == true && verdict["scheme"] == "pkcs1");
    lab.fails("verify -k alice -m no -s s --json", 1, &["\"valid\": false", "\"reason\""]);
    lab.fails("verify -k alice -m hi -s missing.sig", 2, &["missing.sig"]);
}

#[test]
fn a_toy_key_with_room_takes_a_bare_padded_signature_too() {
    let lab = lab();
    lab.ok("keygen small --bits 768 --seed small");
    for scheme in ["pss", "pkcs1", "textbook"] {
        lab.ok(&format!("sign -k small -m hi --scheme {scheme} --format base64 -o s"));
        assert_eq!(lab.ok("verify -k small -m hi -s s"), "valid");
    }
}

#[test]
fn a_digest_stands_for_its_message() {
    let lab = lab();
    lab.write("digest", Hash::Sha384.digest(b"hi"));
    lab.ok("sign -k alice digest --prehashed --hash sha384 -o s");
    assert_eq!(lab.ok("verify -k alice -m hi -s s"), "valid");
    assert_eq!(lab.ok("verify -k alice digest --prehashed -s s"), "valid");
    lab.fails("sign -k alice digest --prehashed", 2, &["48", "32", "--hash"]);
}

#[test]
fn the_flags_that_a_failure_names_make_it_succeed() {
    let lab = lab();
    let cases = [
        ("--scheme pkcs1 --hash sha512", ""),
        ("--scheme pkcs1", "--scheme pss"),
        ("", "--scheme pkcs1"),
        ("--hash sha3-256", ""),
        ("--hash sha512-256 --mgf-hash sha256", ""),
        ("--hash sha384 --mgf-hash sha1", ""),
        ("--salt-len 0", "--salt-len 32"),
    ];
    for (signed, asked) in cases {
        lab.ok(&format!("sign -k alice -m hi --format raw -o s {signed}"));
        let run = lab.pipe(&format!("verify -k alice -s s {asked}"), b"hi");
        assert_eq!((run.code, run.text()), (1, "invalid".into()));
        let flags = run.stderr.split_once("hint: pass ").expect(&run.stderr).1;
        assert_eq!(lab.ok(&format!("verify -k alice -m hi -s s {flags}")), "valid", "{signed}");
    }
}

#[test]
fn changed_line_ends_are_named() {
    let lab = lab();
    let long = |end: &str| format!("a line{end}").repeat(200_000);
    let cases = [
        ("a\nb".into(), "a\nb\n".into(), "without its trailing newline"),
        ("a".into(), "a\r\n".into(), "without its trailing newline"),
        ("a\n".into(), "a".into(), "with a trailing newline"),
        ("a\r\nb".into(), "a\nb\n".into(), "(CRLF) and without its trailing newline"),
        (long("\n"), long("\r\n"), "Unix line ends"),
    ];
    for (signed, given, words) in cases {
        lab.write("m", given);
        assert_eq!(lab.pipe("sign -k alice -o s", signed.as_bytes()).code, 0);
        lab.fails("verify -k alice m -s s", 1, &["invalid", words]);
    }
    let piped = lab.pipe("verify -k alice -s s", (long("\n") + "\n").as_bytes());
    assert!(piped.code == 1 && piped.stderr.contains("trailing newline"));
}

#[test]
fn a_block_of_the_wrong_length_is_invalid_with_both_lengths() {
    let lab = lab();
    for content in [noise(127), hex::encode(noise(127)).into()] {
        lab.write("s", content);
        lab.fails("verify -k alice -m hi -s s", 1, &["invalid", "127", "128"]);
    }
}

#[test]
fn a_closed_pipe_does_not_hide_a_bad_signature() {
    let lab = lab();
    lab.ok("sign -k alice -m hi -o s");
    for (message, code) in [("hi", 0), ("no", 1)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = lab.command(&format!("verify -k alice -m {message} -s s --explain"));
        assert_eq!(command.stdout(writer).output().unwrap().status.code(), Some(code));
    }
}
