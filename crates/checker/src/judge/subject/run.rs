//! What one call of a solver gave.

use galilei_core::Named;

/// The result of a run, of any subject.
pub trait AnyState: Clone + PartialEq + Send + Sync {
    fn fields(&self) -> &Named<Vec<f64>>;
    fn fields_mut(&mut self) -> &mut Named<Vec<f64>>;
}

/// A unit in the last printed place of one reply. Zero means that it has all its digits.
#[derive(Clone, Default)]
pub(crate) struct LastPlaces {
    pub(crate) fields: Vec<f64>,
    pub(crate) nodes: f64,
}

pub struct Run<State> {
    pub state: State,
    pub(crate) last_places: LastPlaces,
    /// The tolerance that it was made at.
    pub(crate) tolerance: Option<f64>,
}

impl<State: AnyState> Run<State> {
    /// A result with all its digits.
    pub fn new(state: State) -> Self {
        let fields = vec![0.0; state.fields().iter().len()];
        Self { state, last_places: LastPlaces { fields, nodes: 0.0 }, tolerance: None }
    }

    /// With just the fields that another run has, in their order. One that it lacks becomes as far
    /// from any value as can be.
    pub(crate) fn with_the_fields_of(mut self, other: &Self) -> Self {
        let (mut fields, mut places) = (Named::default(), Vec::new());
        for (name, values) in other.state.fields().iter() {
            let index = self.state.fields().iter().position(|(own, _)| own == name);
            let own = self.state.fields_mut().get_mut(name).map(std::mem::take);
            fields.set(name, own.unwrap_or_else(|| vec![f64::MAX; values.len()]));
            places.push(index.map_or(0.0, |index| self.last_places.fields[index]));
        }
        (*self.state.fields_mut(), self.last_places.fields) = (fields, places);
        self
    }
}
