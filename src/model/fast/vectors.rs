//! Running a loop with the widest vector instructions that the processor has.
//!
//! Rust never fuses or reorders floating-point operations, so the width cannot change a result.

/// `work` and all that it calls must be `#[inline(always)]`, so that they are compiled again for each width.
#[cfg_attr(target_arch = "wasm32", target_feature(enable = "simd128"))]
pub fn with_best_instructions<T>(work: impl FnOnce() -> T) -> T {
    fearless_simd::dispatch!(fearless_simd::Level::new(), _ => work())
}

/// Runs an expression through [`with_best_instructions`], and makes sure that it is inlined there.
macro_rules! vectorised {
    ($work:expr) => {
        $crate::model::fast::vectors::with_best_instructions(
            #[inline(always)]
            || $work,
        )
    };
}
pub(crate) use vectorised;

/// Visits the index of each flag that is set, in order. The processor cannot predict the flags, so they are tested 64
/// at a time.
#[inline(always)]
pub fn for_each_set(flags: &[bool], mut visit: impl FnMut(usize)) {
    // The product gathers the lowest bit of each byte in its top byte.
    let packed = |eight: [bool; 8]| u64::from_le_bytes(eight.map(u8::from)).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    let mut first = 0;
    for flags in flags.chunks(64) {
        let (eights, rest) = flags.as_chunks();
        let bits = rest.iter().rfold(0, |bits, &flag| bits << 1 | u64::from(flag));
        let mut bits = eights.iter().rfold(bits, |bits, &eight| bits << 8 | packed(eight));
        while bits != 0 {
            visit(first + bits.trailing_zeros() as usize);
            bits &= bits - 1;
        }
        first += 64;
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(200))]
        #[test]
        fn exactly_the_set_flags_are_visited(flags in proptest::collection::vec(any::<bool>(), 0..200)) {
            let mut visited = Vec::new();
            for_each_set(&flags, |place| visited.push(place));
            prop_assert_eq!(visited, Vec::from_iter((0..flags.len()).filter(|&place| flags[place])));
        }
    }
}
