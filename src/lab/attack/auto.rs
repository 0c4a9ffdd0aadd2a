//! Every attack that needs nothing but public keys, cheapest first.

use std::time::Instant;

use super::factor::{self, Budget, Tried};
use super::shared_prime::{self, Broken, Target};
use super::{Found, Miss, wiener};
use crate::key::PrivateKey;
use crate::math::factor::{Attempt, Patience};
use crate::steps::{Steps, count};

/// How a campaign against some keys ended.
#[derive(Debug)]
pub struct Campaign {
    /// In the order of the targets.
    pub broken: Vec<Broken>,
    /// The position of each other target, and why the last attack on it failed.
    pub standing: Vec<(usize, Miss)>,
    pub tried: Vec<Tried>,
}

/// Attacks all of `targets` within one budget.
pub fn attack(targets: &[Target], budget: Budget<'_>, steps: &mut Steps) -> Campaign {
    let standing = (0..targets.len()).map(|i| (i, Miss::OutOfTime)).collect();
    let mut campaign = Campaign { broken: Vec::new(), standing, tried: Vec::new() };

    let start = Instant::now();
    let count_tried = campaign.against_each(targets, budget, steps, |target, _, steps| {
        Ok((wiener::attack(&target.key, steps)?, "has a small d (Wiener's attack)".to_owned()))
    });
    let succeeded = !campaign.broken.is_empty();
    campaign.note("Wiener's attack", count(count_tried, "key"), start, succeeded);

    if targets.len() > 1 {
        // Keys that have fallen stay in: another may share a prime with them.
        let start = Instant::now();
        let found = shared_prime::attack(targets, budget, steps).unwrap_or_default();
        let extent = budget
            .check()
            .map_or("until time ran out".to_owned(), |()| count(targets.len(), "key"));
        campaign.note("shared primes", extent, start, !found.is_empty());
        found.into_iter().for_each(|broken| campaign.add(broken));
    }

    // Every key gets a glance before any gets a long turn, and then the smallest go first.
    campaign.standing.sort_by_key(|&(i, _)| targets[i].key.bits());
    let mut attempts = Vec::new();
    let glance = (campaign.standing.len() > 1).then_some(Patience::Glance);
    for patience in glance.into_iter().chain([budget.patience]) {
        campaign.against_each(targets, budget, steps, |target, waiting, steps| {
            let mut budget = Budget { patience, ..budget };
            if patience != Patience::Glance && budget.out_of_reach(&target.key).is_some() {
                budget.deadline = Instant::now() + budget.time_left() / waiting;
            }
            let key = factor::attack(&target.key, budget, &mut attempts, steps)?;
            Ok((key, how_factored(&attempts)))
        });
    }
    campaign.tried.extend(Tried::summarise(&attempts));
    campaign.broken.sort_by_key(|broken| broken.target);
    campaign.standing.sort_by_key(|&(i, _)| i);
    campaign
}

/// Names the last of `attempts` that found a factor.
pub fn how_factored(attempts: &[Attempt]) -> String {
    let last = attempts.iter().rfind(|attempt| attempt.succeeded);
    last.map_or("was factored".to_owned(), |last| format!("was factored by {}", last.method))
}

impl Campaign {
    /// Runs `attack` on each key that stands, telling it how many still wait, itself included.
    /// Returns how many there was time for. The working is kept for a success, or a lone target.
    fn against_each(
        &mut self,
        targets: &[Target],
        budget: Budget<'_>,
        steps: &mut Steps,
        mut attack: impl FnMut(&Target, u32, &mut Steps) -> Found<(PrivateKey, String)>,
    ) -> usize {
        let queue = std::mem::take(&mut self.standing);
        let mut count_tried = 0;
        for (waiting, (i, last_miss)) in (1..=queue.len() as u32).rev().zip(queue) {
            if budget.check().is_err() {
                self.standing.push((i, last_miss));
                continue;
            }
            count_tried += 1;
            let mut working = steps.fork();
            if targets.len() > 1 {
                working.record(|w| w.section(format!("Key {}", targets[i].name)));
            }
            let found = attack(&targets[i], waiting, &mut working);
            if found.is_ok() || targets.len() == 1 {
                steps.record(|w| w.append(working.finish()));
            }
            match found {
                Ok((key, how)) => self.broken.push(Broken { target: i, key, how }),
                Err(miss) => self.standing.push((i, miss)),
            }
        }
        count_tried
    }

    fn add(&mut self, broken: Broken) {
        if let Some(place) = self.standing.iter().position(|&(i, _)| i == broken.target) {
            self.standing.remove(place);
            self.broken.push(broken);
        }
    }

    fn note(&mut self, method: &str, extent: String, start: Instant, succeeded: bool) {
        let method = method.to_owned();
        self.tried.push(Tried { method, extent, time: start.elapsed(), succeeded });
    }
}
