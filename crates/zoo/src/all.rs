use crate::Specimen;
use crate::faint::{DRAG_HOSTS, drag};
use crate::specimens::unseeded;

/// Every specimen, new: some keep state between calls. The seed sizes the faint drag.
pub fn all(seed: u64) -> Vec<Specimen> {
    let drags = DRAG_HOSTS.iter().map(|host| drag(host, seed, 0.02));
    unseeded().chain(drags).collect()
}
