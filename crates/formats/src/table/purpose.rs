/// What a table is read for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// Data that a person has saved. It alone says how many rows there are, so no line that may be
    /// a spoilt row is passed over.
    Initial,
    /// A solver's result, which may have values that are not finite, numbers among its titles, and
    /// several frames.
    Reply {
        /// How many the request had. The caller refuses a reply with fewer.
        points: usize,
    },
}

impl Purpose {
    pub(super) fn is_a_reply(self) -> bool {
        self != Self::Initial
    }

    /// The flag that names the columns of such a table.
    pub(super) fn columns_flag(self) -> &'static str {
        if self.is_a_reply() { "--reply-columns" } else { "--columns" }
    }
}
