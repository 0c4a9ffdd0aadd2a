//! Rough running times of the general factoring methods, from their known rates of growth.

use std::f64::consts::{LN_2, LN_10};
use std::fmt;
use std::time::Duration;

use super::sieve;

const YEAR: f64 = 365.25 * 86_400.0;

/// Our sieve on one core of a recent processor: bits, and seconds.
const SIEVE_REFERENCE: (u64, f64) = (200, 1.2);

/// RSA-250, factored by the number field sieve in 2020 (Boudot and others): 2,700 core-years.
const RECORD: (u64, f64) = (829, 2700.0 * YEAR);

/// A rough time to factor any number of some size on one core. It can be out by a large factor.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Estimate {
    bits: u64,
    /// A logarithm, since the time itself can overflow.
    ln_seconds: f64,
}

impl Estimate {
    /// For our quadratic sieve as far as it goes, and for the number field sieve beyond.
    pub fn for_bits(bits: u64) -> Self {
        // The logarithms of the two methods' costs, in terms of x = ln n.
        let (ln_cost, (known_bits, known_seconds)): (fn(f64) -> f64, _) = match bits {
            ..=sieve::MAX_BITS => (|x| (x * x.ln()).sqrt(), SIEVE_REFERENCE),
            _ => (|x| (64.0 / 9.0 * x * x.ln().powi(2)).cbrt(), RECORD),
        };
        let ln_cost = |bits: u64| ln_cost(bits.max(8) as f64 * LN_2);
        Self { bits, ln_seconds: known_seconds.ln() + ln_cost(bits) - ln_cost(known_bits) }
    }

    /// The estimate for `bits` bits, if the sieve has no real chance within `time` on all cores.
    pub fn beyond(bits: u64, time: Duration) -> Option<Self> {
        let estimate = Self::for_bits(bits);
        let hopeless = estimate.on_all_cores() / 2 > time.max(Duration::from_secs(1));
        (bits > sieve::MAX_BITS || hopeless).then_some(estimate)
    }

    /// Seconds on one core.
    pub fn seconds(self) -> f64 {
        self.ln_seconds.exp()
    }

    pub(super) fn on_all_cores(self) -> Duration {
        Duration::try_from_secs_f64(self.seconds() / sieve::cores() as f64).unwrap_or(Duration::MAX)
    }

    /// The time alone, to one significant figure: "3 hours", "10^14 years".
    pub fn time(self) -> String {
        let log_years = (self.ln_seconds - YEAR.ln()) / LN_10;
        if log_years >= 6.0 {
            return format!("10^{log_years:.0} years");
        }
        let units = [(YEAR, "year"), (86_400.0, "day"), (3600.0, "hour"), (60.0, "minute")];
        let fitting = units.into_iter().find(|&(length, _)| self.seconds() >= length);
        let (length, unit) = fitting.unwrap_or((1.0, "second"));
        let count = (self.seconds() / length).max(1.0);
        let place = 10f64.powf(count.log10().floor());
        let count = (count / place).round() * place;
        format!("{count} {unit}{}", if count == 1.0 { "" } else { "s" })
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let method = match self.bits {
            ..=sieve::MAX_BITS => "the quadratic sieve",
            _ => "the best method known",
        };
        let (bits, time) = (self.bits, self.time());
        write!(f, "{bits} bits would take {method} about {time} on one core (a rough estimate)")
    }
}
