/// Values in a cache line.
const LINE: usize = 8;

/// Periodic values with a ghost at each end, so that a stencil loop has no special cases.
pub(crate) struct Ring {
    storage: Vec<f64>,
    /// Where value 0 is: on a cache line's edge, so that no vector store straddles two lines.
    start: usize,
    len: usize,
}

impl Ring {
    pub(crate) fn new(values: &[f64]) -> Self {
        let storage = vec![0.0; values.len() + LINE + 2];
        let start = 1 + storage[1..].as_ptr().align_offset(LINE * size_of::<f64>()).min(LINE);
        let mut ring = Self { storage, start, len: values.len() };
        ring.assign(values.iter().copied());
        ring
    }

    #[inline(always)]
    pub(crate) fn values(&self) -> &[f64] {
        &self.storage[self.start..][..self.len]
    }

    /// The left neighbours, the values and the right neighbours.
    #[inline(always)]
    fn stencil(&self) -> [&[f64]; 3] {
        let from = |start: usize| &self.storage[start..][..self.len];
        [from(self.start - 1), from(self.start), from(self.start + 1)]
    }

    /// Sets the values from an iterator, and then the ghosts. Zipped slices need no bounds checks.
    #[inline(always)]
    pub(crate) fn assign(&mut self, new: impl Iterator<Item = f64>) {
        let values = &mut self.storage[self.start..][..self.len];
        values.iter_mut().zip(new).for_each(|(slot, value)| *slot = value);
        self.wrap();
    }

    /// Sets these values and a mesh's gaps in one pass, and says whether the gaps are all positive.
    #[inline(always)]
    pub(crate) fn assign_with_gaps(
        &mut self,
        gaps: &mut Ring,
        new: impl Iterator<Item = [f64; 2]>,
    ) -> bool {
        let slots = self.storage[self.start..][..self.len]
            .iter_mut()
            .zip(&mut gaps.storage[gaps.start..][..gaps.len]);
        // Gathering sign bits needs no branch, so the loop vectorises. Taking 1 sets a zero's.
        let mut signs = 0;
        for ((value, gap), new) in slots.zip(new) {
            [*value, *gap] = new;
            signs |= new[1].to_bits().wrapping_sub(1);
        }
        self.wrap();
        gaps.wrap();
        f64::from_bits(signs).is_sign_positive()
    }

    /// Each value between its two neighbours.
    #[inline(always)]
    pub(crate) fn triples(&self) -> impl Iterator<Item = [f64; 3]> {
        let [left, centre, right] = self.stencil();
        left.iter().zip(centre).zip(right).map(|((&left, &centre), &right)| [left, centre, right])
    }

    /// Each value after its left neighbour.
    #[inline(always)]
    pub(crate) fn pairs(&self) -> impl Iterator<Item = [f64; 2]> {
        let [left, centre, _] = self.stencil();
        left.iter().zip(centre).map(|(&left, &centre)| [left, centre])
    }

    #[inline(always)]
    fn wrap(&mut self) {
        self.storage[self.start - 1] = self.storage[self.start + self.len - 1];
        self.storage[self.start + self.len] = self.storage[self.start];
    }
}
