use std::sync::{Mutex, MutexGuard, PoisonError};

/// For data that a panic cannot leave half changed.
pub fn locked<T: ?Sized>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
