//! The traits through which the judge sees a scheme.

mod case;
mod explaining;
mod measuring;
mod refining;
mod screening;
