//! Tells valgrind which memory is secret. Not part of the public interface.
//!
//! Memcheck reports any branch or address that depends on undefined memory, so marking secrets as
//! undefined turns it into a constant-time checker. Outside valgrind a mark is five instructions
//! that do nothing, which lets the check run on the very code that ships.
#![allow(unsafe_code)]

const RUNNING_ON_VALGRIND: u64 = 0x1001;
const MAKE_MEM_UNDEFINED: u64 = 0x4d43_0001;
const MAKE_MEM_DEFINED: u64 = 0x4d43_0002;

/// Marks `values` as secret, along with all that is computed from them.
pub fn secret<T>(values: &[T]) {
    request(MAKE_MEM_UNDEFINED, values.as_ptr().cast(), size_of_val(values));
}

/// Marks `values` as fit to be known.
pub fn public<T>(values: &[T]) {
    request(MAKE_MEM_DEFINED, values.as_ptr().cast(), size_of_val(values));
}

/// Returns `value`, marked as fit to be known. Each use is a deliberate disclosure.
pub fn disclose<T: Copy>(mut value: T) -> T {
    // A mutable pointer, so that the compiler reads the value back from the marked memory.
    request(MAKE_MEM_DEFINED, (&raw mut value).cast_const().cast(), size_of::<T>());
    value
}

/// Whether valgrind is running this program.
pub fn is_under_valgrind() -> bool {
    request(RUNNING_ON_VALGRIND, std::ptr::null(), 0) != 0
}

#[cfg(target_arch = "x86_64")]
fn request(code: u64, start: *const u8, len: usize) -> u64 {
    let mut answer = 0;
    let arguments = [code, start.expose_provenance() as u64, len as u64, 0, 0, 0];
    // SAFETY: this is the client request of valgrind.h. The rotations total 128 bits and the
    // exchange is of a register with itself, so a processor changes only the flags. Valgrind reads
    // `arguments`, which is live, and writes its answer to rdx, which is declared.
    unsafe {
        std::arch::asm!(
            "rol rdi, 3", "rol rdi, 13", "rol rdi, 61", "rol rdi, 51", "xchg rbx, rbx",
            in("rax") arguments.as_ptr(),
            inout("rdx") answer,
            options(nostack),
        );
    }
    answer
}

#[cfg(not(target_arch = "x86_64"))]
fn request(_code: u64, _start: *const u8, _len: usize) -> u64 {
    0
}
