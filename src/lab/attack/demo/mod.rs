//! Each attack on a fresh weak instance, and then on the same thing done properly.

mod keys;
mod messages;
mod signatures;

use std::time::Duration;

use num_bigint::BigUint;
use rand::rngs::ThreadRng;

use super::factor::Budget;
use super::{Found, power};
use crate::key::{PrivateKey, PublicKey};
use crate::math::factor::Patience;
use crate::math::random;
use crate::steps::{Steps, Text, Working, text};
pub use keys::{auto, factor, shared_prime, trace, wiener};
pub use messages::{broadcast, common_modulus, guess};
pub use signatures::{fault, forge};

/// The size of a key whose private numbers the story shows: far past the sieve, yet still a toy.
const SHOWN_BITS: u64 = 768;

/// The size of every other key.
const REAL_BITS: u64 = 2048;

/// One attack on one instance.
#[derive(Clone, Debug)]
pub struct Run {
    pub title: &'static str,
    /// Whether the victim made the mistake.
    pub weak: bool,
    pub broken: bool,
    /// What was recovered, or why nothing was.
    pub result: Text,
}

/// Where a demonstration is told.
pub struct Stage<'a> {
    /// The story alone.
    pub story: Working,
    pub runs: Vec<Run>,
    /// The story with the working of each attack.
    steps: &'a mut Steps,
    progress: &'a (dyn Fn(&str) + Sync),
    rng: ThreadRng,
}

impl<'a> Stage<'a> {
    pub fn new(progress: &'a (dyn Fn(&str) + Sync), steps: &'a mut Steps) -> Self {
        Self { story: Working::default(), runs: Vec::new(), steps, progress, rng: rand::rng() }
    }

    /// Starts a scene in which the victim makes a mistake.
    fn mistake(&mut self, title: &'static str, setting: impl Into<Text>) {
        self.open(true, title, setting.into());
    }

    /// Starts a scene in which the mistake is put right.
    fn fix(&mut self, title: &'static str, setting: impl Into<Text>) {
        self.open(false, title, setting.into());
    }

    fn open(&mut self, weak: bool, title: &'static str, setting: Text) {
        self.runs.push(Run { title, weak, broken: false, result: Text::default() });
        self.tell(|w| {
            w.section(format!("{}: {title}", if weak { "The mistake" } else { "The fix" }));
            w.note(setting.clone());
        });
    }

    fn tell(&mut self, tell: impl Fn(&mut Working)) {
        tell(&mut self.story);
        self.steps.record(tell);
    }

    /// Ends the scene with an attack. `judge` compares its loot with the victim's secret, which the
    /// attack itself never sees, and describes it if it is right.
    fn attack<T>(
        &mut self,
        attack: impl FnOnce(Budget<'_>, &mut Steps) -> Found<T>,
        judge: impl FnOnce(T) -> Option<Text>,
    ) {
        let budget = Budget::silent(Duration::from_secs(600), Patience::Brief);
        let (broken, result) =
            match attack(Budget { progress: self.progress, ..budget }, self.steps).map(judge) {
                Ok(Some(loot)) => (true, text!["Broken. ", loot]),
                Ok(None) => (false, text!["Holds: what Eve computed is wrong."]),
                Err(miss) => (false, text![format!("Holds: {miss}.")]),
            };
        self.steps.record(|w| w.section("The outcome"));
        self.tell(|w| w.check(!broken, result.clone()));
        if let Some(run) = self.runs.last_mut() {
            (run.broken, run.result) = (broken, result);
        }
    }

    /// Ends the scene with an attack on the key of `victim`, given its public half alone.
    fn attack_key(
        &mut self,
        victim: &PrivateKey,
        attack: impl FnOnce(&PublicKey, Budget<'_>, &mut Steps) -> Found<PrivateKey>,
    ) {
        let public = victim.public_key();
        self.tell(|w| w.equation(text!["n = ", public.n(), ", e = ", public.e()]));
        let secret = random::between(&mut self.rng, &100_000u32.into(), &1_000_000u32.into());
        let ciphertext = [power(public, &secret)];
        let judge = |key: PrivateKey| {
            let read = key.textbook(&ciphertext).ok().filter(|read| read[0] == secret)?;
            let d = if public.is_toy() { text![", d = ", key.d(), ","] } else { text![] };
            Some(text![
                "Eve has the private key",
                d,
                " and decrypts Alice's secret, ",
                &read[0],
                "."
            ])
        };
        self.attack(|budget, steps| attack(public, budget, steps), judge);
    }
}

fn number(bytes: impl AsRef<[u8]>) -> BigUint {
    BigUint::from_bytes_be(bytes.as_ref())
}
