//! Numbers that claim to be a key, and the checks that make them one.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::derive::solve;
use super::public::{check_exponent, check_modulus, check_size};
use super::{Exponents, Key, KeyError, PrivateKey, PublicKey, Purpose, Totient, recover};
use crate::math::prime::{self, ROUNDS_FOR_ANY_INPUT};
use crate::pow::MAX_MODULUS_BITS;
use crate::steps::{Steps, Text, Working, text};

/// Whatever numbers a file or a user gave. Any that the others determine may be missing.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct KeyNumbers {
    pub n: Option<BigUint>,
    pub e: Option<BigUint>,
    pub d: Option<BigUint>,
    /// p, q and any others. One alone is enough beside n.
    pub primes: Vec<BigUint>,
    // These follow from the rest, and are only compared with it.
    pub dp: Option<BigUint>,
    pub dq: Option<BigUint>,
    pub qinv: Option<BigUint>,
    pub phi: Option<BigUint>,
    pub lambda: Option<BigUint>,
    pub purpose: Purpose,
}

/// How hard the primes are tested.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scrutiny {
    /// For a stored key, at every use. Large primes get two Miller-Rabin rounds: enough to catch
    /// damage, and a composite that slips through can only fail the check on each result.
    Quick,
    /// For numbers that are new to us: a bound of 2^−128 for any input.
    Full,
    /// The same, and a second opinion from code that is not ours.
    SecondOpinion,
}

/// One condition that a key must meet.
#[derive(Clone, Debug)]
pub struct Check {
    /// The condition, in words that hold no secret.
    pub name: String,
    /// Whether it holds.
    pub result: Result<(), KeyError>,
}

/// The checks that could be made, and the key if it passed them all.
pub struct Audit {
    pub checks: Vec<Check>,
    pub key: Result<Key, KeyError>,
}

struct Checks<'a> {
    made: Vec<Check>,
    steps: &'a mut Steps,
    toy: bool,
}

impl Checks<'_> {
    /// Shows the numbers behind the next check, if they may be seen. `what` names them.
    fn show(&mut self, what: &str, report: impl FnOnce(&mut Working)) {
        self.steps.secret(self.toy, what, |steps| steps.record(report));
    }

    fn note<T>(&mut self, name: &str, result: Result<T, KeyError>) -> Result<T, KeyError> {
        self.add(name, result.as_ref().map(drop).map_err(Clone::clone));
        result
    }

    /// Notes a check that the next ones can do without.
    fn add(&mut self, name: &str, result: Result<(), KeyError>) {
        self.steps.record(|w| w.check(result.is_ok(), name));
        self.made.push(Check { name: name.to_owned(), result });
    }

    fn all_passed(&self) -> Result<(), KeyError> {
        self.made.iter().try_for_each(|check| check.result.clone())
    }
}

impl KeyNumbers {
    /// The key that these numbers form.
    pub fn to_key(&self, scrutiny: Scrutiny) -> Result<Key, KeyError> {
        self.audit(scrutiny, &mut Steps::off()).key
    }

    /// Makes every check that the numbers, and the checks before it, allow.
    pub fn audit(&self, scrutiny: Scrutiny, steps: &mut Steps) -> Audit {
        let mut checks = Checks { made: Vec::new(), steps, toy: false };
        let key = self.examine(scrutiny, &mut checks);
        Audit { key: checks.all_passed().and(key), checks: checks.made }
    }

    /// Whether any of the numbers is a secret.
    pub fn is_private(&self) -> bool {
        let secrets = [&self.d, &self.dp, &self.dq, &self.qinv, &self.phi, &self.lambda];
        !self.primes.is_empty() || secrets.iter().any(|secret| secret.is_some())
    }

    fn examine(&self, scrutiny: Scrutiny, checks: &mut Checks<'_>) -> Result<Key, KeyError> {
        let n = checks.note("n is from 6 to 2^16384 − 1", self.modulus())?;
        // A real key whose n was cut short still has real secrets.
        let product: BigUint = self.primes.iter().product();
        checks.toy =
            [&n, &product].into_iter().chain(&self.d).all(|x| x.bits() < super::REAL_KEY_BITS);
        checks.steps.record(|w| w.equation(text!["n = ", &n]));
        if let Some(e) = &self.e {
            checks.steps.record(|w| w.equation(text!["e = ", e]));
            checks.note("e is odd and at least 3", check_exponent("e", e))?;
        }
        if !self.is_private() {
            let e = self.e.clone().ok_or(KeyError::Missing("e"))?;
            if scrutiny == Scrutiny::SecondOpinion {
                examine_alone(&n, checks);
            }
            return Ok(PublicKey::new(n, e)?.with_purpose(self.purpose).into());
        }
        self.d.iter().try_for_each(|d| check_size("d", d))?;

        checks.steps.record(|w| w.section("The primes"));
        let primes = self.all_primes(&n, checks)?;
        checks.show("the primes", |w| {
            w.equation(text![
                Text::join(&primes, " × "),
                " = ",
                primes.iter().product::<BigUint>()
            ]);
        });
        checks.add("the primes are different", check_distinct(&primes));
        for (i, value) in primes.iter().enumerate() {
            let name = prime_name(i);
            let tested = check_prime(name, value, scrutiny);
            checks.add(&format!("{name} is prime (Miller-Rabin)"), tested);
            if scrutiny == Scrutiny::SecondOpinion {
                let tested = require(prime::passes_bpsw(value), || not_prime(name, value));
                checks.add(&format!("{name} is prime (Baillie-PSW, by num-prime)"), tested);
            }
        }
        checks.all_passed()?;

        let (e, d) = self.exponents(&primes, checks)?;
        let public = PublicKey::new(n, e)?.with_purpose(self.purpose);
        let key = PrivateKey::assemble(public, &d, &primes);
        self.compare_derived(&key, checks);
        Ok(key.into())
    }

    fn modulus(&self) -> Result<BigUint, KeyError> {
        // Summing lengths first keeps a file from making us multiply huge numbers.
        let least_bits: u64 = self.primes.iter().map(|p| p.bits().max(2) - 1).sum();
        require(least_bits < MAX_MODULUS_BITS, || KeyError::TooLarge("the product of the primes"))?;
        let product = || (self.primes.len() >= 2).then(|| self.primes.iter().product());
        let n = self.n.clone().or_else(product).ok_or(KeyError::Missing("n"))?;
        check_modulus(&n).map(|()| n)
    }

    fn all_primes(&self, n: &BigUint, checks: &mut Checks<'_>) -> Result<Vec<BigUint>, KeyError> {
        let mut primes = self.primes.clone();
        match &self.primes[..] {
            [] => {
                let e = self.e.as_ref().ok_or(KeyError::Missing("e"))?;
                let d = self.d.as_ref().ok_or(KeyError::Missing("d"))?;
                return checks.note("n, e and d give the primes", recover::primes(n, e, d));
            }
            [p] if p.bits() > 0 => primes.push(n / p),
            _ => {}
        }
        let matches = primes.iter().product::<BigUint>() == *n;
        let multiplied = require(matches, || KeyError::WrongProduct(n.into()));
        checks.add("n is the product of the primes", multiplied);
        Ok(primes)
    }

    fn exponents(
        &self,
        primes: &[BigUint],
        checks: &mut Checks<'_>,
    ) -> Result<(BigUint, BigUint), KeyError> {
        let given = match (&self.e, &self.d) {
            (Some(e), _) => Exponents::FromPublic(e.clone()),
            (None, Some(d)) => Exponents::FromPrivate(d.clone()),
            (None, None) => return Err(KeyError::Missing("e")),
        };
        checks.steps.record(|w| w.section("The exponents"));
        let solved = checks.steps.secret(checks.toy, "φ(n) and Euclid's table", |steps| {
            steps.record(|w| w.equation(Totient::Phi.equation(primes)));
            solve(primes, given, Totient::Phi, steps)
        });
        let (e, derived_d) = checks.note("e has an inverse modulo φ(n)", solved)?;
        let d = self.d.clone().unwrap_or(derived_d);
        checks.show("λ(n) and the key's d", |w| {
            let remainder = &e * &d % Totient::Lambda.of(primes);
            w.note(text!["The key has d = ", &d, ". It need only be an inverse modulo λ(n)."]);
            w.equation(Totient::Lambda.equation(primes));
            w.equation(text!["e × d mod λ(n) = ", &e, " × ", &d, " mod λ(n) = ", remainder]);
        });
        // This is what decryption needs, and the d from φ and the d from λ both meet it.
        let undoes =
            d.bits() > 0 && primes.iter().all(|p| (&e * &d - 1u8).is_multiple_of(&(p - 1u8)));
        let undone = require(undoes, || KeyError::WrongPrivateExponent((&d).into(), (&e).into()));
        checks.note("e × d ≡ 1 (mod λ(n))", undone)?;
        Ok((e, d))
    }

    fn compare_derived(&self, key: &PrivateKey, checks: &mut Checks<'_>) {
        let mut compare = |name, given: &Option<BigUint>, derived: &dyn Fn() -> BigUint| {
            if let Some(given) = given {
                let agrees = require(*given == derived(), || KeyError::Inconsistent(name));
                checks.add(&format!("{name} agrees with the other numbers"), agrees);
            }
        };
        compare("dp", &self.dp, &|| key.crt_exponents().remove(0));
        compare("dq", &self.dq, &|| key.crt_exponents().remove(1));
        compare("qinv", &self.qinv, &|| key.crt_coefficients().remove(0));
        compare("phi", &self.phi, &|| key.totient(Totient::Phi));
        compare("lambda", &self.lambda, &|| key.totient(Totient::Lambda));
    }
}

/// What can be seen to be wrong with `n` without its primes. Such a key still loads, to be attacked.
fn examine_alone(n: &BigUint, checks: &mut Checks<'_>) {
    let no_product = || KeyError::Modulus(n.into());
    checks.add("n is not prime", require(!prime::passes_bpsw(n), no_product));
    checks.add("n is not a square", require(n.sqrt().pow(2) != *n, no_product));
    if n.bits() >= super::REAL_KEY_BITS {
        let factor = prime::small_factor(n).map(KeyError::SmallFactor);
        checks.add("n has no small factor", factor.map_or(Ok(()), Err));
    }
}

fn require(holds: bool, error: impl FnOnce() -> KeyError) -> Result<(), KeyError> {
    if holds { Ok(()) } else { Err(error()) }
}

fn not_prime(name: &'static str, value: &BigUint) -> KeyError {
    KeyError::NotPrime(name, value.into())
}

pub(super) fn prime_name(position: usize) -> &'static str {
    ["p", "q", "r"].get(position).unwrap_or(&"a further prime")
}

pub(super) fn check_distinct(primes: &[BigUint]) -> Result<(), KeyError> {
    let mut sorted: Vec<_> = primes.iter().filter(|prime| !prime.is_one()).collect();
    sorted.sort();
    let repeated = sorted.windows(2).find(|pair| pair[0] == pair[1]);
    repeated.map_or(Ok(()), |pair| Err(KeyError::RepeatedPrime(pair[0].into())))
}

pub(super) fn check_prime(
    name: &'static str,
    value: &BigUint,
    scrutiny: Scrutiny,
) -> Result<(), KeyError> {
    let is_costly = scrutiny == Scrutiny::Quick && value.bits() >= 512;
    let rounds = if is_costly { 2 } else { ROUNDS_FOR_ANY_INPUT };
    let verdict = prime::classify_with(value, rounds, &mut rand::rng());
    require(verdict.map_err(|_| KeyError::TooLarge(name))?.is_prime(), || not_prime(name, value))
}
