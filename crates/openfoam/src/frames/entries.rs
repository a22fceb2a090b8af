//! The entries of a dictionary in another frame.

use galilei_core::vectors::{Vector, dot, norm};

use super::conversion::{Conversion, Quantity};
use super::transforming::Transforming;
use super::values::{change_value, has_numbers, has_only_scalars, is_a_field};
use crate::case::Line;
use crate::syntax::{Dictionary, Entry, Item, Words, dictionaries_in};
use crate::tables::{Kind, Meaning};

/// The keys whose word says what a dictionary describes.
const TYPE_KEYS: [&str; 2] = ["type", "solidBodyMotionFunction"];
/// An unknown entry with one of these in its name may hold labels of the mesh.
const LABELS: [&str; 6] = ["cell", "face", "point", "label", "index", "node"];

/// Where a dictionary is.
#[derive(Clone)]
pub(super) struct Within {
    /// Its path in the case.
    pub(super) path: String,
    /// Its path in the tables, which is another for a boundary condition.
    pub(super) known_as: String,
    /// The same, with the type of each dictionary after its name.
    pub(super) typed: String,
    /// "in constant/g"
    pub(super) words: String,
    /// The field on whose boundary it is.
    pub(super) field: Option<Quantity>,
    /// Whether its scalars are known to be no coordinates.
    pub(super) is_plain: bool,
}

impl Within {
    pub(super) fn file(path: &str, words: String) -> Self {
        let [path, known_as, typed] = [path; 3].map(String::from);
        Self { path, known_as, typed, words, field: None, is_plain: false }
    }

    pub(super) fn below(&self, key: &str) -> Self {
        let [path, known_as, typed] =
            [&self.path, &self.known_as, &self.typed].map(|path| format!("{path}/{key}"));
        Self { path, known_as, typed, ..self.clone() }
    }
}

impl Transforming<'_> {
    pub(super) fn dictionary(&mut self, dictionary: &mut Dictionary, within: &Within) {
        let mut within = within.clone();
        for kind in TYPE_KEYS.iter().filter_map(|key| dictionary.word(key)) {
            within.typed += &format!("/{kind}");
        }
        let done = self.functions(dictionary, &within);
        self.entries_but(&done, dictionary, &within);
    }

    pub(super) fn entries_but(
        &mut self,
        done: &[String],
        entries: &mut Dictionary,
        within: &Within,
    ) {
        for entry in entries.0.iter_mut().filter(|entry| !done.contains(&entry.key)) {
            let here = within.below(&entry.key);
            if let Some(why) = self.exception(entry, &here) {
                let value = entry.value.first().filter(|item| matches!(item, Item::Word(_)));
                let name = value.and_then(Item::name).unwrap_or(&entry.key);
                self.stop_at(&here.path, &format!("`{name}` {}, {why}", within.words));
            } else if self.entry(entry, &here).is_none() {
                self.stop_at(&here.path, &format!("`{}` {}", entry.key, within.words));
            } else if !entry.is_a_directive() {
                dictionaries_in(&mut entry.value)
                    .into_iter()
                    .for_each(|it| self.dictionary(it, &here));
            }
        }
    }

    fn exception(&self, entry: &Entry, here: &Within) -> Option<String> {
        let mut exceptions = self.tables.exceptions.iter();
        let found = exceptions.find(|exception| {
            exception.symmetries.contains(&self.symmetry)
                && entry.dictionary().is_none()
                && exception.path.0.is_match(&here.known_as)
                && exception.value.0.is_match(&Words(&entry.value).to_string())
        });
        found.map(|exception| exception.why.clone())
    }

    pub(super) fn meaning(&self, here: &Within) -> Option<&Meaning> {
        self.tables.meaning(&here.typed).or_else(|| self.tables.meaning(&here.known_as))
    }

    /// Nothing, if the entry is no plain quantity, or a boost might change it.
    pub(super) fn quantity(&self, here: &Within) -> Option<Quantity> {
        let &Meaning { kind, dimensions, .. } = self.meaning(here)?;
        let quantity = Quantity::new(kind, dimensions);
        // The solver looks a reference point up once, at the start.
        let stays_behind = kind == Kind::Position && !here.path.ends_with("RefPoint");
        match (kind, dimensions) {
            (Kind::Cell | Kind::Height | Kind::Unknown, _) => None,
            (Kind::Field, None) => here.field.or(Some(Quantity::new(Kind::Scalar, None))),
            (Kind::Field, Some(more)) => Some(here.field?.difference_times(more)),
            _ if self.conversion.boosts() && (stays_behind || quantity.is_like_a_velocity()) => {
                None
            }
            _ => Some(quantity),
        }
    }

    fn entry(&self, entry: &mut Entry, here: &Within) -> Option<()> {
        if !has_numbers(&entry.value) && !entry.is_a_directive() {
            return Some(());
        }
        match (self.meaning(here).map(|meaning| meaning.kind), &mut entry.value[..]) {
            (Some(Kind::Cell), [Item::Number(cell)]) => {
                if let Some(numbering) = &self.numbering {
                    *cell = *numbering.cells.get(*cell as usize)? as f64;
                }
                Some(())
            }
            (Some(Kind::Height), value) => self.height(value),
            (Some(_), value) => change_value(value, self.quantity(here)?, &self.conversion),
            (None, value) if here.is_plain && has_only_scalars(value) => {
                change_value(value, Quantity::new(Kind::Scalar, None), &self.conversion)
            }
            (None, value) => {
                let key = entry.key.to_lowercase();
                let has_labels = LABELS.iter().any(|word| key.contains(word)) && is_whole(value);
                let is_by_element = has_labels || (is_a_field(value) && here.field.is_none());
                (self.numbering.is_some() && !is_by_element).then_some(())
            }
        }
    }

    /// openfoam.org measures it against gravity. openfoam.com measures it along |g_x|, |g_y|, |g_z|,
    /// which do not turn with the frame.
    fn height(&self, value: &mut [Item]) -> Option<()> {
        let Conversion { turn, .. } = self.conversion;
        change_value(value, Quantity::new(Kind::Scalar, Some([0.0, 1.0, 0.0])), &self.conversion)?;
        let gravity = self.original.gravity().filter(|_| self.original.line == Line::Com);
        let Some(gravity) = gravity.filter(|_| self.conversion.turns()) else { return Some(()) };
        let weight = |gravity: Vector| dot(gravity, gravity.map(f64::abs)) / norm(gravity);
        let Some(Item::Number(height)) = value.last_mut() else { return None };
        *height *= weight(gravity) / weight(turn.of(gravity));
        height.is_finite().then_some(())
    }
}

fn is_whole(value: &[Item]) -> bool {
    value.iter().all(|item| match item {
        Item::Number(number) => number.fract() == 0.0,
        Item::List(inner) => is_whole(inner),
        _ => true,
    })
}
