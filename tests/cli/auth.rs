//! `auth demo`, and logins through files.

use std::time::Duration;

use crate::support::{Lab, finish};

/// A folder with keys for `alice`, `bank` and `eve`, where the bank knows only Alice.
pub fn classroom() -> Lab {
    let lab = Lab::new();
    for name in ["alice", "bank", "eve"] {
        lab.ok(&format!("keygen {name} --bits 1024 --seed {name}"));
    }
    lab.write("users/alice.pub.toml", lab.read("keys/alice.pub.toml"));
    lab
}

#[test]
fn a_toy_story_has_numbers_that_check_by_hand() {
    let story = Lab::new().ok("auth demo --protocol signed-name --attack replay --toy");
    let digest = rsalab::Hash::Sha256.digest(b"rsalab-auth/1 signed-name user=alice");
    let h = digest.iter().fold(0, |h, &byte| (256 * h + u32::from(byte)) % 3233);
    let s = (0..2753).fold(1, |s, _| s * h % 3233);
    assert!(story.contains(&format!("{h}^2753 mod 3233 = {s}")), "{story}");
    assert_eq!(story.matches(&format!("{s}^17 mod 3233 = {h}, which is h")).count(), 2);
    assert!(story.contains("✗ broken"));
}

#[test]
fn a_story_names_the_check_that_stopped_eve_and_keeps_real_secrets() {
    let lab = classroom();
    let story = lab.ok("auth demo --protocol named --attack relay -k alice --full");
    assert!(story.contains("✗ Bank: the signature does not fit") && story.contains("✓ holds"));
    assert!(story.contains("what was signed has another server\n"), "{story}");
    let d = lab.json("key show alice --secrets")["d"].as_str().unwrap().to_owned();
    assert!(!story.split_whitespace().collect::<String>().contains(&d));
}

#[test]
fn the_best_protocol_falls_to_factoring() {
    let run = &Lab::new().json("auth demo --attack factor --protocol bound")["runs"][0];
    assert_eq!(run["outcome"], "broken");
}

#[test]
#[ignore = "needs chromium"]
fn the_arrow_keys_step_through_the_report() {
    let lab = Lab::new();
    lab.ok("auth demo --protocol nonce --attack relay --toy --report relay.html");
    let script = "<script>addEventListener('load', () => {
        const press = (key) => {
          dispatchEvent(new KeyboardEvent('keydown', { key }));
          const steps = [...document.querySelectorAll('.sequence li')];
          return steps.filter((step) => getComputedStyle(step).visibility === 'visible').length;
        };
        const keys = ['ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowLeft', 'Escape'];
        document.title = 'visible ' + keys.map(press);
      })</script>";
    lab.write("driven.html", lab.read_text("relay.html") + script);
    let mut browser = lab.program("chromium");
    browser.args(["--headless", "--no-sandbox", "--user-data-dir=profile", "--dump-dom"]);
    browser.arg(lab.path("driven.html"));
    let page = finish(browser, b"").text();
    assert!(page.contains("<title>visible 1,2,3,2,19</title>"), "{page}");
}

const RESPOND: &str = "auth respond c.toml -k alice --server bank --order 'pay bob 10' -o r.toml";
const CHECK: &str = "auth check r.toml --users users";

#[test]
fn a_challenge_works_once_even_for_checks_at_the_same_moment() {
    let lab = classroom();
    lab.ok("auth challenge -k bank -o c.toml");
    lab.ok(RESPOND);
    let runs = std::thread::scope(|scope| {
        [(); 8].map(|()| scope.spawn(|| lab.run(CHECK))).map(|check| check.join().unwrap())
    });
    let accepted: Vec<_> = runs.iter().filter(|run| run.code == 0).map(|run| run.text()).collect();
    assert_eq!(accepted, ["accepted alice: pay bob 10"]);
    lab.fails(CHECK, 1, &["refused", "used already"]);
}

#[test]
fn a_forged_response_is_refused_and_leaves_the_challenge_open() {
    let lab = classroom();
    lab.ok("auth challenge -k bank -o c.toml");
    lab.ok("auth respond c.toml -k eve --user alice --server bank -o r.toml");
    lab.fails(CHECK, 1, &["signature"]);
    lab.fails("auth respond c.toml -k alice --server eve", 1, &["another server"]);
    lab.ok(RESPOND);
    let genuine = lab.read_text("r.toml");
    lab.write("r.toml", genuine.replace("bob", "eve"));
    lab.fails(CHECK, 1, &["signature"]);
    lab.write("r.toml", genuine.replace("nonce = \"", "nonce = \"../"));
    lab.fails(CHECK, 2, &["r.toml", "nonce"]);
    lab.write("r.toml", format!("\u{feff}{}", genuine.replace('\n', "\r\n")));
    lab.fails(&format!("{CHECK} --challenges elsewhere"), 1, &["no such challenge"]);
    assert_eq!(lab.json(CHECK)["accepted"], true);
    lab.fails("auth check c.toml --users users", 2, &["rsa-auth-response"]);
}

#[test]
fn a_relayed_challenge_gives_a_useless_response() {
    let lab = classroom();
    let [bank, eve] = ["bank", "eve"].map(|key| lab.json(&format!("key show {key}")));
    let [bank, eve] = [&bank, &eve].map(|key| key["fingerprint"].as_str().unwrap());
    lab.write("c.toml", lab.ok("auth challenge -k bank").replace(bank, eve));
    lab.ok("auth respond c.toml -k alice --server eve -o r.toml");
    lab.fails(CHECK, 1, &["signature"]);
}

#[test]
fn a_challenge_expires_by_the_banks_own_copy() {
    let lab = classroom();
    let issued = lab.json("auth challenge -k bank --valid-for 1 -o c.toml");
    std::thread::sleep(Duration::from_secs(2));
    lab.fails(RESPOND, 1, &["expired"]);
    let expires = issued["expires"].as_str().unwrap();
    lab.write("c.toml", lab.read_text("c.toml").replace(expires, "9999-01-01"));
    lab.ok(RESPOND);
    lab.fails(CHECK, 1, &["expired", expires]);
}

#[test]
fn any_order_survives_the_file() {
    let lab = classroom();
    for order in ["", " a \"b\" \\n # c ", "two\r\nlines\n", "“Zoë” \u{a0}\x1b[2J", "\"\"\""] {
        lab.ok("auth challenge -k bank -o c.toml");
        lab.ok(&RESPOND.replace("pay bob 10", order));
        assert_eq!(lab.json(CHECK)["order"], order);
    }
}

#[test]
fn files_of_format_1_stay_good() {
    let lab = Lab::new();
    lab.ok("keygen alice --p 61 --q 53 --e 17");
    lab.ok("keygen bank --p 67 --q 71 --e 17");
    let challenge = include_str!("../fixtures/auth/challenge-1.toml");
    lab.write("c.toml", challenge);
    lab.write("keys/challenges/76b8e0ada0f13d90405d6ae55386bd28.open", challenge);
    lab.ok(RESPOND);
    assert_eq!(lab.read_text("r.toml"), include_str!("../fixtures/auth/response-1.toml"));
    assert_eq!(lab.ok("auth check r.toml --users keys"), "accepted alice: pay bob 10");
}
