//! FLINT's integers and rationals, used only to pass rug's across.

use std::ffi::c_void;

use flint3_sys as sys;
use rug::{Integer, Rational};

// These take GMP's types, so the bindings leave them out. FLINT and rug share one GMP.
unsafe extern "C" {
    fn fmpz_set_mpz(target: *mut sys::fmpz, source: *const c_void);
    fn fmpz_get_mpz(target: *mut c_void, source: *const sys::fmpz);
}

/// An owned `fmpz`. A slice of them is an `fmpz` vector.
#[derive(Default)]
#[repr(transparent)]
pub(super) struct Fmpz(pub sys::fmpz);

/// An owned `fmpq`, which is a numerator and a denominator side by side.
#[derive(Default)]
#[repr(C)]
pub(super) struct Fmpq(Fmpz, Fmpz);

impl Fmpz {
    pub fn new(value: &Integer) -> Self {
        let mut result = Self::default();
        // SAFETY: zero is a valid `fmpz`, and `as_raw` points to a live `mpz_t`.
        unsafe { fmpz_set_mpz(&mut result.0, value.as_raw().cast()) };
        result
    }

    pub fn zeros(count: usize) -> Vec<Self> {
        (0..count).map(|_| Self::default()).collect()
    }

    pub fn get(&self) -> Integer {
        // SAFETY: `self.0` is live.
        unsafe { integer(&self.0) }
    }
}

impl Drop for Fmpz {
    fn drop(&mut self) {
        // SAFETY: `self.0` is live, and not used again.
        unsafe { sys::fmpz_clear(&mut self.0) }
    }
}

impl Fmpq {
    pub fn new(value: &Rational) -> Self {
        Self(Fmpz::new(value.numer()), Fmpz::new(value.denom()))
    }

    pub fn get(&self) -> Rational {
        Rational::from((self.0.get(), self.1.get()))
    }

    pub fn as_ptr(&self) -> *const sys::fmpq {
        std::ptr::from_ref(self).cast()
    }

    pub fn as_mut_ptr(&mut self) -> *mut sys::fmpq {
        std::ptr::from_mut(self).cast()
    }
}

/// # Safety
/// `source` points to a live `fmpz`.
pub(super) unsafe fn integer(source: *const sys::fmpz) -> Integer {
    let mut result = Integer::new();
    // SAFETY: the caller's promise; `as_raw_mut` points to a live `mpz_t`.
    unsafe { fmpz_get_mpz(result.as_raw_mut().cast(), source) };
    result
}

/// The least common denominator.
pub(super) fn common_denominator<'a>(values: impl Iterator<Item = &'a Rational>) -> Integer {
    values.filter(|value| !value.is_integer()).fold(Integer::from(1), |lcm, value| lcm.lcm(value.denom()))
}

/// The numerator of `value` over a multiple of its denominator.
pub(super) fn numerator_over(value: &Rational, denominator: &Integer) -> Fmpz {
    if value.denom() == denominator {
        return Fmpz::new(value.numer());
    }
    Fmpz::new(&(Integer::from(denominator.div_exact_ref(value.denom())) * value.numer()))
}

/// The fraction with this residue whose parts are at most sqrt(modulus / 2), if there is one.
pub(crate) fn reconstruct(residue: &Integer, modulus: &Integer) -> Option<Rational> {
    assert!(*modulus > 2 && *residue >= 0 && residue < modulus);
    let mut result = Fmpq::new(&Rational::new());
    // SAFETY: all three are live, and FLINT's preconditions are asserted above.
    let found = unsafe {
        sys::fmpq_reconstruct_fmpz(result.as_mut_ptr(), &Fmpz::new(residue).0, &Fmpz::new(modulus).0)
    };
    (found != 0).then(|| result.get())
}
