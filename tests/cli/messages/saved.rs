//! Files that were written long ago, or saved again by another program.

use std::fs;
use std::path::Path;

use super::lab;

const MESSAGE: &str = "ATTACK AT DAWN";

/// Each file in `tests/fixtures/messages`, and the command that opens it.
const FIXTURES: [(&str, &str); 10] = [
    ("oaep.toml", "decrypt -k alice"),
    ("pkcs1-ciphertext.toml", "decrypt -k alice --scheme pkcs1"),
    ("textbook-bytes.toml", "decrypt -k toy"),
    ("textbook-alphabet.toml", "decrypt -k toy"),
    ("armored.age", "decrypt -k alice"),
    ("oaep.base64", "decrypt -k alice"),
    ("pss.toml", "verify -k alice m -s"),
    ("pkcs1-signature.toml", "verify -k alice m -s"),
    ("textbook-signature.toml", "verify -k toy m -s"),
    ("pss.hex", "verify -k alice m -s"),
];

fn fixture(name: &str) -> Vec<u8> {
    fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/messages").join(name))
        .unwrap()
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn every_stored_form_opens_however_it_was_saved() {
    let lab = lab();
    lab.write("m", MESSAGE);
    for (name, command) in FIXTURES {
        let text = String::from_utf8(fixture(name)).unwrap();
        let indented = format!("\n  {}", text.replace('\n', " \n  "));
        let windows = text.replace('\n', "\r\n");
        for saved in [
            text.clone().into(),
            format!("\u{feff}{windows}").into(),
            utf16(&windows),
            indented.into(),
        ] {
            lab.write("file", saved);
            let expected = if command.starts_with("verify") { "valid" } else { MESSAGE };
            assert_eq!(lab.ok(&format!("{command} file")), expected, "{name}");
        }
    }
    assert_eq!(lab.pipe("decrypt -k alice", &fixture("binary.age")).text(), MESSAGE);
}

#[test]
fn armour_survives_mail_and_a_binary_file_saved_as_text_is_named() {
    let lab = lab();
    let text = String::from_utf8(fixture("armored.age")).unwrap();
    let quoted = format!("Dear Alice - here:\n> {}\nYours, Bob", text.replace('\n', "\n> "));
    let json = format!("{text:?}").replace('/', "\\/");
    for saved in [quoted, json, text.replace('\n', ""), text.replace('\n', " ")] {
        assert_eq!(lab.pipe("decrypt -k alice", saved.as_bytes()).text(), MESSAGE, "{saved}");
    }
    lab.write("c", utf16(&String::from_utf8_lossy(&fixture("binary.age"))));
    lab.fails("decrypt -k alice c", 1, &["converted as text", "--armor"]);
}

#[test]
fn a_damaged_envelope_names_the_file_and_the_field() {
    let lab = lab();
    let text = String::from_utf8(fixture("oaep.toml")).unwrap();
    let cases = [
        ("mgf_hash", "mfg_hash", "is it \"mgf_hash\""),
        ("format = 1", "format = 2", "newer rsalab"),
        ("\"oaep\"", "\"pss\"", "\"scheme\""),
        ("\"sha256\"", "\"md5\"", "md5"),
        ("ciphertext = \"", "ciphertext = \"!", "base64"),
        ("\nciphertext =", "\n#", "\"ciphertext\" is missing"),
    ];
    for (old, new, words) in cases {
        lab.write("note.enc", text.replace(old, new));
        lab.fails("decrypt -k alice note.enc", 2, &["note.enc", words]);
    }
    lab.fails("decrypt -k alice keys/bob.toml", 2, &["rsa-private-key"]);
    lab.write("huge", vec![b'a'; (16 << 20) + 1]);
    lab.fails("decrypt -k alice huge", 2, &["16 MiB"]);
}
