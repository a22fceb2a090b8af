//! Vector instructions chosen at run time.
//!
//! Kernels are plain loops with no fused multiply-add and no reordered sum, so each instruction
//! set gives the same bits.

/// Runs a kernel compiled for the widest vectors that the processor has. The closure and all that
/// it calls must be `#[inline(always)]`, or they keep the baseline instructions.
pub(crate) fn vectorised<T>(kernel: impl FnOnce() -> T) -> T {
    #[cfg(test)]
    if tests::BASELINE_ONLY.get() {
        return kernel();
    }
    widest(kernel)
}

#[multiversion::multiversion(targets("x86_64+avx2"))]
fn widest<T, K: FnOnce() -> T>(kernel: K) -> T {
    kernel()
}

/// A sum in a fixed order that vectorises.
#[inline(always)]
pub(crate) fn sum(values: &[f64]) -> f64 {
    let (chunks, rest) = values.as_chunks::<16>();
    let mut lanes = [0.0; 16];
    for chunk in chunks {
        lanes.iter_mut().zip(chunk).for_each(|(lane, value)| *lane += value);
    }
    lanes.iter().chain(rest).sum()
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use galilei_core::Scheme;

    thread_local! {
        pub(super) static BASELINE_ONLY: Cell<bool> = const { Cell::new(false) };
    }

    #[test]
    fn every_instruction_set_gives_the_same_bits() {
        for scheme in crate::all() {
            let reference = scheme.reference().unwrap();
            for cells in if scheme.equation().dimensions == 3 { [7, 9] } else { [19, 45] } {
                let problem = reference.problem(cells);
                let widest = scheme.solve(&problem).unwrap();
                BASELINE_ONLY.set(true);
                let baseline = scheme.solve(&problem).unwrap();
                BASELINE_ONLY.set(false);
                assert_eq!(widest, baseline, "{} on {cells} cells", scheme.name());
            }
        }
    }
}
