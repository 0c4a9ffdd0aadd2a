//! The letter codes, against examples that textbooks print.

use crate::support::Lab;

/// A key, a code, a message, and its ciphertext as published.
struct Example {
    key: &'static str,
    code: &'static str,
    message: &'static str,
    ciphertext: &'static str,
}

const PUBLISHED: [Example; 4] = [
    // Rivest, Shamir and Adleman (1978), section VIII.
    Example {
        key: "--p 47 --q 59 --d 157",
        code: "--code a01",
        message: "ITS ALL GREEK TO ME ",
        ciphertext: "0948 2342 1084 1444 2663 2390 0778 0774 0219 1655",
    },
    // Rosen, Discrete Mathematics and Its Applications: the two examples of RSA.
    Example {
        key: "--p 43 --q 59 --e 13",
        code: "--code a00",
        message: "STOP",
        ciphertext: "2081 2182",
    },
    Example {
        key: "--p 43 --q 59 --e 13",
        code: "--code a00",
        message: "HELP",
        ciphertext: "0981 0461",
    },
    // The RSA-129 challenge of Gardner's column (1977), with the primes found in 1994.
    Example {
        key: "--p 3490529510847650949147849619903898133417764638493387843990820577 \
              --q 32769132993266709549961988190834461413177642967992942539798288533 --e 9007",
        code: "--code a01",
        message: "THE MAGIC WORDS ARE SQUEAMISH OSSIFRAGE",
        ciphertext: "9686961375462206147714092225435588290575999112457431987469512093\
                     0816298225145708356931476622883989628013391990551829945157815154",
    },
];

fn lab_with_key(numbers: &str) -> Lab {
    let lab = Lab::new();
    lab.ok(&format!("keygen k {numbers}"));
    lab
}

#[test]
fn published_ciphertexts_are_made_and_read() {
    for Example { key, code, message, ciphertext } in PUBLISHED {
        let lab = lab_with_key(key);
        let typed = message.trim_end().to_lowercase();
        let made = lab.ok(&format!("encrypt -k k {code} -m '{typed}' --format numbers"));
        assert!(
            made.split(' ').eq(ciphertext.split(' ').map(|c| c.trim_start_matches('0'))),
            "{made}"
        );
        assert_eq!(lab.ok(&format!("decrypt -k k {code} -n '{ciphertext}'")), message);
    }
}

#[test]
fn the_signature_of_the_rsa_129_challenge_is_read() {
    let lab = lab_with_key(PUBLISHED[3].key);
    let signature = "1671786115038084424601527138916839824543690103235831121783503844\
                     6929062655448792237114490509578608655662496577974840004057020373";
    let message = "FIRST SOLVER WINS ONE HUNDRED DOLLARS";
    assert_eq!(lab.ok(&format!("verify -k k --code a01 --recover -S {signature}")), message);
    assert_eq!(lab.ok(&format!("sign -k k --code a01 -m '{message}' --format numbers")), signature);
}

#[test]
fn every_option_gives_the_same_blocks_in_all_four_commands() {
    let lab = lab_with_key("--p 1009 --q 1013 --e 5");
    for (code, message, blocks, filled) in [
        ("--code bytes", "Hi!", "18537 33", "Hi!"),
        ("--code a00 --block 2", "abc", "1 223", "ABCX"),
        ("--code a00 --fill q", "abcd", "102 31616", "ABCDQQ"),
        ("--code a01", "a z", "10026", "A Z"),
        ("--code base26 --block 3", "dog", "2398", "DOG"),
        ("--code ascii100", "bad 1", "666568 324932", "BAD 1 "),
        ("--alphabet 01 --block 4", "101101", "11 4", "10110100"),
        ("--alphabet αβγ --base 10 --block 2 --fill γ", "ΒΑΒ", "10 12", "βαβγ"),
    ] {
        let as_numbers = format!("-k k {code} -m '{message}' --format numbers");
        let ciphertext = lab.ok(&format!("encrypt {as_numbers}"));
        assert_eq!(lab.ok(&format!("decrypt -k k -n '{ciphertext}'")), blocks, "{code}");
        assert_eq!(lab.ok(&format!("decrypt -k k {code} -n '{ciphertext}'")), filled);
        let signature = lab.ok(&format!("sign {as_numbers}"));
        assert_eq!(signature, lab.ok(&format!("sign -k k -n '{blocks}'")), "{code}");
        assert_eq!(lab.ok(&format!("verify -k k {code} --recover -S '{signature}'")), filled);
        let verify = format!("verify -k k {code} -S '{signature}' -m '{message}");
        assert_eq!(lab.ok(&format!("{verify}'")), "valid");
        lab.fails(&format!("{verify}{message}'"), 1, &["invalid"]);
    }
}

#[test]
fn a_stray_symbol_and_a_block_that_reaches_n_are_named() {
    let lab = lab_with_key("--p 47 --q 59 --e 17");
    for command in ["encrypt", "sign"] {
        lab.fails(&format!("{command} -k k --code a01 -m 'ITS 4 ME'"), 2, &["'4'", "symbol 5"]);
        let too_wide = format!("{command} -k k --code a00 --block 3 -m AAAZZZ");
        lab.fails(&too_wide, 2, &["block 2", "ZZZ", "252525", "2773"]);
    }
}
