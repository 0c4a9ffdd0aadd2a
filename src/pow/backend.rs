//! Which arithmetic this processor can run, and which is in use.

use std::{fmt, str::FromStr, sync::OnceLock};

use super::PowError;

/// An implementation of the modular product. All of them give the same answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// AVX-512 IFMA on 52-bit digits.
    Ifma,
    /// 64-bit limbs, with MULX and ADX where the processor has them.
    Portable,
    /// 64-bit limbs in plain Rust, whatever the processor has.
    Plain,
    /// The IFMA kernels on simulated vectors. Slow: it lets any machine test their logic.
    Twin,
}

impl Backend {
    /// The back ends that this processor can run, fastest first.
    pub fn available() -> Vec<Self> {
        Self::ALL.into_iter().filter(|backend| backend.is_available()).collect()
    }

    /// The back end that `RSALAB_BACKEND` names, or else the fastest.
    ///
    /// # Errors
    /// If the variable names one that does not exist or cannot run here.
    pub fn from_env() -> Result<Self, PowError> {
        match std::env::var_os("RSALAB_BACKEND").filter(|name| !name.is_empty()) {
            Some(name) => name.to_string_lossy().parse::<Self>()?.checked(),
            None => Ok(Self::fastest()),
        }
    }

    /// The back end in use: [`Backend::from_env`], read once, or the fastest if that fails.
    pub fn current() -> Self {
        static CURRENT: OnceLock<Backend> = OnceLock::new();
        *CURRENT.get_or_init(|| Self::from_env().unwrap_or_else(|_| Self::fastest()))
    }

    const ALL: [Self; 4] = [Self::Ifma, Self::Portable, Self::Plain, Self::Twin];

    fn fastest() -> Self {
        if Self::Ifma.is_available() { Self::Ifma } else { Self::Portable }
    }

    fn is_available(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        if super::vector::Ifma::detect().is_some() {
            return true;
        }
        self != Self::Ifma
    }

    pub(super) fn checked(self) -> Result<Self, PowError> {
        if self.is_available() { Ok(self) } else { Err(PowError::UnavailableBackend(self)) }
    }

    /// How many independent powers cost about as much as one.
    pub(crate) fn lanes(self) -> usize {
        match self {
            Self::Ifma | Self::Twin => 8,
            Self::Portable | Self::Plain => 1,
        }
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Ifma => "ifma",
            Self::Portable => "portable",
            Self::Plain => "plain",
            Self::Twin => "twin",
        })
    }
}

impl FromStr for Backend {
    type Err = PowError;

    fn from_str(name: &str) -> Result<Self, PowError> {
        let named = |backend: &Self| backend.to_string().eq_ignore_ascii_case(name.trim());
        Self::ALL.into_iter().find(named).ok_or_else(|| PowError::UnknownBackend(name.to_owned()))
    }
}
