//! Memory that is zeroed before it is given back.

use std::ops::{Deref, DerefMut};

use zeroize::{DefaultIsZeroes, Zeroize};

/// A slice on the heap that is wiped when dropped. It cannot grow, so it leaves no copy behind.
#[derive(Clone)]
pub struct Wiped<T: DefaultIsZeroes>(Box<[T]>);

impl<T: DefaultIsZeroes> Wiped<T> {
    /// `len` zeros.
    pub fn zero(len: usize) -> Self {
        Self(std::iter::repeat_n(T::default(), len).collect())
    }
}

impl<T: DefaultIsZeroes> Deref for Wiped<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T: DefaultIsZeroes> DerefMut for Wiped<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<T: DefaultIsZeroes> Drop for Wiped<T> {
    fn drop(&mut self) {
        self.0[..].zeroize();
    }
}
