//! Values that are functions of the time, such as `{ type sine; frequency 2; … }`.

use super::conversion::Quantity;
use super::entries::Within;
use super::tabulated::CSV;
use super::transforming::Transforming;
use super::values::{change_rows, change_terms, change_value};
use crate::case::TABLE_KEYS;
use crate::syntax::{Dictionary, Entry, Item};

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Constant,
    Table,
    Polynomial,
    Wave,
    Scaled,
    Ramp,
    Zero,
    /// An expression, code, or data that is sampled in space.
    Opaque,
}

impl Form {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "constant" | "uniform" | "uniformValue" => Self::Constant,
            "table" | "tableFile" => Self::Table,
            _ if CSV.contains(&name) => Self::Table,
            "polynomial" => Self::Polynomial,
            "sine" | "cosine" | "square" => Self::Wave,
            "scale" => Self::Scaled,
            "step" | "one" | "squarePulse" => Self::Ramp,
            _ if name.ends_with("Ramp") => Self::Ramp,
            "zero" => Self::Zero,
            "expression"
            | "coded"
            | "mappedFile"
            | "sampled"
            | "sample"
            | "functionObjectValue" => Self::Opaque,
            _ => return None,
        })
    }

    /// What a coefficient is, in a function whose values are `own`.
    fn coefficient(self, key: &str, own: Quantity, has_a_scale: bool) -> Option<Quantity> {
        let difference = own.difference_times([0.0; 3]);
        match (self, key) {
            (Self::Constant | Self::Scaled, "value") | (Self::Wave, "level") => Some(own),
            (Self::Scaled, "scale" | "xScale") | (Self::Wave, "markSpace" | "mark" | "space") => {
                Some(Quantity::NUMBER)
            }
            // openfoam.com multiplies a scalar amplitude by a scale. openfoam.org has no scale.
            (Self::Wave, "amplitude") if has_a_scale => Some(Quantity::NUMBER),
            (Self::Wave, "amplitude" | "scale") => Some(difference),
            (Self::Wave, "frequency") => Some(Quantity::RATE),
            (Self::Wave | Self::Ramp, "t0" | "start" | "period" | "duration") => {
                Some(Quantity::TIME)
            }
            _ => None,
        }
    }
}

/// The name of its form: `key { type name; }` or `key name;`.
fn form_of(entry: &Entry) -> Option<(String, Form)> {
    let name = match &entry.value[..] {
        [Item::Word(name)] => name,
        _ => entry.dictionary()?.word("type")?,
    };
    Some((name.into(), Form::named(name)?))
}

impl Transforming<'_> {
    /// Changes those entries that are functions with coefficients. Gives the keys that are done.
    pub(super) fn functions(
        &mut self,
        dictionary: &mut Dictionary,
        within: &Within,
    ) -> Vec<String> {
        let mut done = Vec::new();
        let keys =
            dictionary.0.iter().filter(|entry| entry.key != "type" && form_of(entry).is_some());
        for key in keys.map(|entry| entry.key.clone()).collect::<Vec<_>>() {
            let here = within.below(&key);
            if done.contains(&key) || self.meaning(&here).is_none() {
                continue;
            }
            match self.quantity(&here) {
                Some(quantity) => done.extend(self.value(&key, dictionary, quantity, within)),
                None => self.stop_at(&here.path, &format!("`{key}` {}", within.words)),
            }
        }
        done
    }

    /// Changes the entry `key`, whatever its form. A function's coefficients are in it, in
    /// `keyCoeffs`, or beside it. Gives the keys that are done.
    fn value(
        &mut self,
        key: &str,
        dictionary: &mut Dictionary,
        quantity: Quantity,
        within: &Within,
    ) -> Vec<String> {
        let (path, mut done) = (within.below(key).path, vec![key.to_owned()]);
        let Some(entry) = dictionary.get_mut(key) else { return done };
        let Some((name, form)) = form_of(entry) else {
            let is_changed = entry.dictionary().is_none()
                && change_value(&mut entry.value, quantity, &self.conversion).is_some();
            if !is_changed {
                self.stop_at(&path, &format!("`{key}` {}", within.words));
            }
            return done;
        };
        let is_a_product = [Form::Scaled, Form::Zero, Form::Ramp].contains(&form);
        let is_opaque = form == Form::Opaque && (self.numbering.is_none() || name == "mappedFile");
        if is_opaque || (is_a_product && self.conversion.offsets(quantity)) {
            self.stop_at(&path, &format!("the `{name}` that is `{key}` {}", within.words));
        }
        let mut names = [key.into(), format!("{key}Coeffs")].into_iter();
        let own = names.rfind(|key: &String| dictionary.dictionary(key).is_some());
        match own.and_then(|key| Some((dictionary.dictionary_mut(&key)?, key))) {
            Some((coefficients, key)) => {
                let here = within.below(&key);
                if form != Form::Opaque {
                    let known = self.coefficients(&name, form, coefficients, quantity, &here);
                    self.entries_but(&known, coefficients, &here);
                }
                done.push(key);
            }
            // A function within it would find itself among the same entries, without end.
            None => {
                let own = dictionary.0.iter().position(|entry| entry.key == key);
                let own = own.map(|at| (at, dictionary.0.remove(at)));
                done.extend(self.coefficients(&name, form, dictionary, quantity, within));
                own.into_iter().for_each(|(at, entry)| dictionary.0.insert(at, entry));
            }
        }
        done
    }

    fn coefficients(
        &mut self,
        name: &str,
        form: Form,
        all: &mut Dictionary,
        own: Quantity,
        within: &Within,
    ) -> Vec<String> {
        let (mut done, has_a_scale) = (Vec::new(), all.get("scale").is_some());
        let is_in_si = all.get("units").is_none() || !self.conversion.offsets(own);
        for key in all.0.iter().map(|entry| entry.key.clone()).collect::<Vec<_>>() {
            if done.contains(&key) {
                continue;
            }
            if let Some(quantity) = form.coefficient(&key, own, has_a_scale) {
                done.extend(self.value(&key, all, quantity, within));
                continue;
            }
            let list = all.get_mut(&key).and_then(|entry| entry.value.last_mut());
            let changed = match (form, key.as_str(), list) {
                (Form::Table, "values", Some(Item::List(rows))) => {
                    change_rows(rows, own, &self.conversion)
                }
                (Form::Polynomial, "coeffs" | "values", Some(Item::List(terms))) => {
                    change_terms(terms, own, &self.conversion)
                }
                (Form::Table, key, _) if TABLE_KEYS.contains(&key) => {
                    self.table_in_a_file(name, all, own).map(|layout| done.extend(layout))
                }
                _ => continue,
            };
            if changed.is_none() || !is_in_si {
                self.stop_at(&within.below(&key).path, &format!("the `{name}` {}", within.words));
            }
            done.push(key);
        }
        done
    }
}
