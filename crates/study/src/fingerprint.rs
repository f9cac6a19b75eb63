//! Hashes that tell instances apart, and plans.

use gata::Instance;

/// Ignores names and layout, which no result depends on. Records store it, so it must not change.
pub(crate) fn fingerprint(instance: &Instance) -> String {
    hash(gata_model::fingerprint_numbers(instance).into_iter())
}

/// 64-bit FNV-1a, which unlike the standard library's hasher is the same in every release.
pub(crate) fn hash(numbers: impl Iterator<Item = f64>) -> String {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    format!("{:016x}", numbers.flat_map(f64::to_le_bytes).fold(0xcbf2_9ce4_8422_2325, step))
}
