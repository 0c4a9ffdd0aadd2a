//! A student who reads the Markdown sheet and nothing else, and shares no arithmetic with rsalab.
#![allow(clippy::disallowed_methods)]

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;

/// One problem's lines of givens.
pub struct Problem(Vec<String>);

impl Problem {
    /// The problem whose heading on `sheet` ends in `title`.
    pub fn on(sheet: &str, title: &str) -> Self {
        let section = sheet.split("\n## ").find(|s| s.lines().next().unwrap().ends_with(title));
        let lines = section.unwrap().lines().filter_map(|line| line.strip_prefix("> "));
        Self(lines.map(str::to_owned).collect())
    }

    /// What follows `label` on its line.
    pub fn after(&self, label: &str) -> &str {
        self.0.iter().find_map(|line| line.strip_prefix(label)).unwrap()
    }

    pub fn find(&self, name: &str) -> Option<BigInt> {
        self.0.iter().filter(|line| !line.contains(':')).find_map(|line| named(line, name))
    }

    pub fn numbers<const N: usize>(&self, names: [&str; N]) -> [BigInt; N] {
        names.map(|name| self.find(name).unwrap())
    }

    /// n, e and d of Alice and of Bob.
    pub fn keys(&self) -> [[BigInt; 3]; 2] {
        ["Alice: ", "Bob: "].map(|who| ["n", "e", "d"].map(|x| named(self.after(who), x).unwrap()))
    }

    pub fn reply(&self) -> Vec<BigInt> {
        self.after("His reply: ").split(' ').map(|block| block.parse().unwrap()).collect()
    }

    /// The number for A, and the letters in a block.
    pub fn code(&self) -> (u8, usize) {
        let (letters, block) = self.after("Code: A = ").split_once("; ").unwrap();
        (letters[..2].parse().unwrap(), block[..1].parse().unwrap())
    }
}

fn named(line: &str, name: &str) -> Option<BigInt> {
    line.split(", ").find_map(|given| given.strip_prefix(&format!("{name} = "))?.parse().ok())
}

pub fn blocks(word: &str, a: u8, size: usize) -> Vec<BigInt> {
    let digits = |letters: &[u8]| letters.iter().map(|l| format!("{:02}", l - b'A' + a)).collect();
    word.as_bytes().chunks(size).map(digits).map(|digits: String| digits.parse().unwrap()).collect()
}

fn letters(blocks: &[BigInt], a: u8, size: usize) -> String {
    let digits: String = blocks.iter().map(|block| format!("{block:00$}", 2 * size)).collect();
    let letter = |i| char::from(b'A' + digits[i..i + 2].parse::<u8>().unwrap() - a);
    (0..digits.len()).step_by(2).map(letter).filter(char::is_ascii_uppercase).collect()
}

/// The primes of `n`, and the steps that Fermat's method took.
pub fn fermat(n: &BigInt) -> (BigInt, BigInt, u32) {
    let step = |steps: u32| {
        let a = n.sqrt() + steps;
        let b = (&a * &a - n).sqrt();
        ((&a - &b) * (&a + &b) == *n).then(|| (&a - &b, &a + &b, steps))
    };
    (1..).find_map(step).unwrap()
}

/// φ(n), from e × d − 1 being a multiple of it, and n + 1 − φ(n) being p + q.
fn phi_of(n: &BigInt, e: &BigInt, d: &BigInt) -> BigInt {
    let multiple: BigInt = e * d - 1;
    let fits = |phi: &BigInt| {
        let gap_squared: BigInt = (n + 1u8 - phi).pow(2) - n * 4;
        multiple.is_multiple_of(phi)
            && gap_squared > 0.into()
            && gap_squared.sqrt().pow(2) == gap_squared
    };
    (1u32..).map(|k| &multiple / (&multiple / n + k)).find(fits).unwrap()
}

/// The divisors of `n`, ascending.
pub fn divisors(n: &BigInt) -> Vec<u64> {
    let mut divisors = vec![1];
    for (p, k) in num_prime::nt_funcs::factorize64(n.try_into().unwrap()) {
        divisors =
            divisors.iter().flat_map(|d| (0..=k as u32).map(move |i| d * p.pow(i))).collect();
    }
    divisors.sort();
    divisors
}

fn backwards(exponent: &BigInt) -> BigInt {
    let bits: Vec<u8> = format!("{exponent:b}").bytes().rev().collect();
    BigInt::parse_bytes(&bits, 2).unwrap()
}

/// Works through a sheet, making one slip in one answer and carrying on from there.
pub struct Student<'a> {
    /// The answer to slip in, and the slip.
    mistake: (&'a str, &'a str),
    answers: BTreeMap<String, String>,
}

impl<'a> Student<'a> {
    pub fn answer(sheet: &str, mistake: (&'a str, &'a str)) -> BTreeMap<String, String> {
        let mut student = Self { mistake, answers: BTreeMap::new() };
        student.number_theory(sheet);
        student.miller_rabin(&Problem::on(sheet, "round"));
        student.keys(sheet);
        student.words(&Problem::on(sheet, "word"));
        student.signatures_and_login(sheet);
        student.answers
    }

    fn slip_in(&self, name: &str) -> &'a str {
        if self.mistake.0 == name { self.mistake.1 } else { "" }
    }

    fn write<T: ToString>(&mut self, name: &str, answer: T) -> T {
        self.answers.insert(name.into(), answer.to_string());
        answer
    }

    fn write_all(&mut self, name: &str, list: Vec<BigInt>) -> Vec<BigInt> {
        self.write(name, list.iter().map(BigInt::to_string).collect::<Vec<_>>().join(" "));
        list
    }

    fn yes_no(&mut self, name: &str, yes: bool) {
        self.write(name, if yes { "yes" } else { "no" });
    }

    /// Raises each of `xs` to the exponent at `which` in the `key`, of the two keys.
    fn raise(
        &mut self,
        name: &str,
        xs: &[BigInt],
        [key, other]: [&[BigInt; 3]; 2],
        which: usize,
    ) -> Vec<BigInt> {
        let [n, e, d] = key;
        let raise = |x: &BigInt| match self.slip_in(name) {
            "modulo-phi" => x.modpow(&key[which], &phi_of(n, e, d)),
            "e-d-swapped" => x.modpow(&key[3 - which], n),
            "bits-reversed" => x.modpow(&backwards(&key[which]), n),
            "wrong-key" => x.modpow(&other[which], &other[0]),
            "not-reduced" => x.modpow(&key[which], n) + n,
            _ => x.modpow(&key[which], n),
        };
        let results = xs.iter().map(raise).collect();
        self.write_all(name, results)
    }

    fn invert(&mut self, name: &str, a: &BigInt, m: &BigInt, n: &BigInt) -> BigInt {
        let x = a.modinv(m).unwrap_or_default();
        let x = match self.slip_in(name) {
            "inverse-modulo-n" => a.modinv(n).unwrap(),
            "negative-inverse" => x - m,
            "sign-dropped" => m - x,
            "e-d-swapped" => a.clone(),
            _ => x,
        };
        self.write(name, x)
    }

    fn number_theory(&mut self, sheet: &str) {
        let [a, k, n] = Problem::on(sheet, "power").numbers(["a", "k", "n"]);
        let key = [n, k, 0.into()];
        self.raise("power_x", &[a], [&key, &key], 1);
        let [a, m] = Problem::on(sheet, "inverse").numbers(["a", "m"]);
        self.invert("inverse_x", &a, &m, &m);

        let [m, p, q, a] = Problem::on(sheet, "order").numbers(["m", "p", "q", "a"]);
        let phi: BigInt = &m / &p / &q * (&p - 1) * (&q - 1);
        let is_order = |&k: &u64| a.modpow(&k.into(), &m) == 1.into();
        let order = divisors(&phi).into_iter().find(is_order).unwrap();
        self.write(
            "order_k",
            if self.slip_in("order_k").is_empty() { order.into() } else { phi.clone() },
        );
        match self.slip_in("order_phi") {
            "phi-of-a-prime" => self.write("order_phi", m - 1),
            "phi-of-a-square" => self.write("order_phi", (&p * &p - 1) * (q - 1)),
            _ => self.write("order_phi", phi),
        };
    }

    fn miller_rabin(&mut self, problem: &Problem) {
        let [n, a] = problem.numbers(["n", "a"]);
        let minus_one: BigInt = &n - 1;
        let s = self.write("miller_rabin_s", minus_one.trailing_zeros().unwrap());
        let key = [n.clone(), self.write("miller_rabin_d", &minus_one >> s), 0.into()];
        let mut chain = self.raise("miller_rabin_x", &[a], [&key, &key], 1);
        (1..s as usize).for_each(|i| chain.push(chain[i - 1].pow(2) % &n));
        self.write_all("miller_rabin_squares", chain[1..].to_vec());
        self.yes_no("miller_rabin_passes", chain[0] == 1.into() || chain.contains(&minus_one));
    }

    fn keys(&mut self, sheet: &str) {
        let [p, q, e] = Problem::on(sheet, "Deriving a key").numbers(["p", "q", "e"]);
        let n = self.write("key_n", &p * &q);
        let phi: BigInt =
            if self.slip_in("key_phi").is_empty() { (p - 1) * (q - 1) } else { &n - 1 };
        self.invert("key_d", &e, &phi, &n);
        self.write("key_phi", phi);

        let weak = Problem::on(sheet, "small key");
        let [n, e] = weak.numbers(["n", "e"]);
        let (p, q, _) = fermat(&n);
        let phi: BigInt = self.write("break_phi", (&p - 1) * (&q - 1));
        self.write_all("break_primes", vec![q, p]);
        let d = self.invert("break_d", &e, &phi, &n);
        if let Some(c) = weak.find("c") {
            let key = [n, e, d];
            self.raise("break_m", &[c], [&key, &key], 2);
        }
    }

    fn words(&mut self, problem: &Problem) {
        let ([alice, bob], (a, size)) = (problem.keys(), problem.code());
        let word = problem.after("Your word: ");
        let blocks = match self.slip_in("encrypt_blocks") {
            "letter-offset" => blocks(word, 1 - a, size),
            "block-size" => blocks(word, a, size + 1),
            _ => blocks(word, a, size),
        };
        self.raise("encrypt_cipher", &blocks, [&bob, &alice], 1);
        self.write_all("encrypt_blocks", blocks);
        let plain = self.raise("encrypt_plain", &problem.reply(), [&alice, &bob], 2);
        let a = if self.slip_in("encrypt_word").is_empty() { a } else { 1 - a };
        self.write("encrypt_word", letters(&plain, a, size));
    }

    fn signatures_and_login(&mut self, sheet: &str) {
        let problem = Problem::on(sheet, "verifying");
        let ([alice, bob], [m, t, u]) = (problem.keys(), problem.numbers(["m", "t", "u"]));
        self.raise("sign_s", &[m], [&alice, &bob], 2);
        let recovered = self.raise("sign_recovered", &[t], [&bob, &alice], 1);
        self.yes_no("sign_valid", recovered == [u]);

        let problem = Problem::on(sheet, "challenge");
        let [alice, bob] = problem.keys();
        let r = self.raise("login_r", &problem.numbers(["c"]), [&alice, &bob], 2);
        self.raise("login_response", &r, [&bob, &alice], 1);
    }
}
