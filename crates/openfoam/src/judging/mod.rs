//! From a case in memory to its findings.

mod first_run;
mod groups;
mod planning;
mod unread;

pub(crate) use groups::judged;
