//! Messages longer than a block, and what an interrupted command leaves.

use super::{lab, listing, noise};

#[test]
fn each_recipient_reads_the_file_and_no_one_else() {
    let lab = lab();
    lab.ok("keygen eve --bits 1024 --seed eve");
    let message = noise(200_000);
    lab.write("m", &message);
    for (armor, start) in [("", "age-encryption.org/v1\n"), ("--armor", "-----BEGIN AGE")] {
        lab.ok(&format!("encrypt -k alice -k bob m -o c {armor}"));
        assert!(lab.read("c").starts_with(start.as_bytes()));
        assert_eq!(lab.run("decrypt -k alice c").stdout, message);
        assert_eq!(lab.pipe("decrypt -k bob", &lab.read("c")).stdout, message);
        lab.fails("decrypt -k eve c", 1, &["not encrypted for this key", "SHA256:"]);
        lab.fails("decrypt -k alice c --scheme oaep", 2, &["hybrid", "oaep"]);
    }
    for (len, scheme) in [(62, "oaep"), (63, "hybrid")] {
        lab.write("m", noise(len));
        assert_eq!(lab.json("encrypt -k alice m")["scheme"], scheme);
    }
    lab.fails("encrypt -k alice -k toy m", 2, &["12 bits", "649"]);
}

#[test]
fn a_damaged_file_leaves_no_plaintext() {
    let lab = lab();
    for armor in ["", "--armor"] {
        let whole = lab.pipe(&format!("encrypt -k alice {armor}"), &noise(200_000)).stdout;
        let mut altered = whole.clone();
        altered[190_000..190_002].iter_mut().for_each(|byte| *byte ^= 0x20);
        altered[190_002] = if altered[190_002] == b'A' { b'B' } else { b'A' };
        for damaged in [&whole[..150_000], &whole[..whole.len() - 20], &whole[..60], &altered] {
            lab.write("c", damaged);
            lab.fails("decrypt -k alice c -o out", 1, &["cut short or altered"]);
            assert_eq!(listing(&lab), ["c", "keys"]);
        }
    }
}

#[cfg(unix)]
mod interrupted {
    use std::io::Write;
    use std::os::unix::process::ExitStatusExt;
    use std::process::{Child, Stdio};

    use super::*;
    use crate::support::{Lab, finish};

    /// Decrypts standard input to `out`, after the shell has run `setup`.
    fn decryption(lab: &Lab, setup: &str) -> std::process::Command {
        let mut shell = lab.program("sh");
        let script = format!("{setup}; exec \"$0\" decrypt -k alice -o out");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_rsalab")]);
        shell
    }

    /// Starts a decryption, and sends it `signal` when it has written some of the message.
    fn signalled(lab: &Lab, setup: &str, start: &[u8], signal: i32) -> Child {
        let mut child = decryption(lab, setup).stdin(Stdio::piped()).spawn().unwrap();
        // This is more than a pipe holds, so most of it has been decrypted on return.
        child.stdin.as_mut().unwrap().write_all(start).unwrap();
        assert!(listing(lab)[0].starts_with(".rsalab-"));
        let kill = format!("kill -{signal} {}", child.id());
        assert!(lab.program("sh").args(["-c", &kill]).status().unwrap().success());
        child
    }

    #[test]
    fn a_signal_or_a_full_disk_leaves_the_old_file_and_nothing_else() {
        let lab = lab();
        let file = lab.pipe("encrypt -k alice", &noise(3_000_000)).stdout;
        lab.write("out", "old");
        for signal in [2, 15] {
            let mut child = signalled(&lab, ":", &file[..2_500_000], signal);
            let _still_open = child.stdin.take();
            assert_eq!(child.wait().unwrap().signal(), Some(signal));
            assert_eq!(listing(&lab), ["keys", "out"]);
        }
        let full = finish(decryption(&lab, "ulimit -f 100"), &file);
        assert!(full.code == 2 && full.stderr.contains("cannot write out"), "{full:?}");
        assert_eq!((listing(&lab).len(), lab.read_text("out")), (2, "old".into()));
    }

    #[test]
    fn an_ignored_hangup_stays_ignored() {
        let lab = lab();
        let file = lab.pipe("encrypt -k alice", &noise(3_000_000)).stdout;
        let (start, rest) = file.split_at(2_500_000);
        let mut child = signalled(&lab, "trap '' HUP", start, 1);
        child.stdin.take().unwrap().write_all(rest).unwrap();
        assert!(child.wait().unwrap().success() && lab.read("out") == noise(3_000_000));
    }
}
