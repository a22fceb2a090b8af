//! Reads `request 1` and `request 2` of the text form, and gives them the keys of the JSON form.

use std::collections::HashMap;
use std::fmt::Debug;
use std::str::FromStr;

use serde_json::{Value, json};

/// The words of one line, or of one option. All must be used.
struct Words(std::vec::IntoIter<String>);

impl Words {
    fn of(line: &str) -> Self {
        Self(line.split(' ').map(String::from).collect::<Vec<_>>().into_iter())
    }

    fn next<T: FromStr<Err: Debug>>(&mut self) -> T {
        self.0.next().expect("a word is missing").parse().unwrap()
    }

    fn several<T: FromStr<Err: Debug>>(&mut self, count: usize) -> Vec<T> {
        (0..count).map(|_| self.next()).collect()
    }

    /// A count, and then that many items.
    fn counted<T>(&mut self, item: impl Fn(&mut Self) -> T) -> Vec<T> {
        (0..self.next::<usize>()).map(|_| item(self)).collect()
    }

    fn all<T>(&mut self, item: impl Fn(&mut Self) -> T) -> Vec<T> {
        std::iter::from_fn(|| (self.0.len() > 0).then(|| item(self))).collect()
    }

    fn points(&mut self) -> Vec<Vec<f64>> {
        let dimensions = self.next();
        self.all(|words| words.several(dimensions))
    }

    fn cells(&mut self) -> Vec<Vec<usize>> {
        self.counted(|words| words.counted(Self::next))
    }

    fn end(&mut self) -> Value {
        let kind: String = self.next();
        let values = self.counted(|words| (words.next::<String>(), words.next::<f64>()));
        json!({"kind": kind, "values": Value::from_iter(values)})
    }
}

impl Drop for Words {
    fn drop(&mut self) {
        assert!(std::thread::panicking() || self.0.len() == 0, "left over: {:?}", self.0);
    }
}

pub fn read(first: &str, lines: &mut impl Iterator<Item = String>) -> Value {
    let mut line = || Words::of(&lines.next().unwrap());
    let mut heading = Words::of(first);
    assert_eq!(heading.next::<String>(), "request");
    let (version, id, equation): (u8, u64, String) =
        (heading.next(), heading.next(), heading.next());
    assert!(version == 1 || version == 2);
    let [axes, parameters, fields]: [usize; 3] = line().several(3).try_into().unwrap();
    let mut times = line();
    let (t0, t1, steps): (f64, f64, u64) = (times.next(), times.next(), times.next());

    let mut options = HashMap::new();
    for _ in 0..if version == 2 { line().next() } else { 0 } {
        let mut heading = line();
        let name: String = heading.next();
        options.insert(name, (0..heading.next()).map(|_: usize| line().next()).collect());
    }
    let (mut shape, mut origin, mut length, mut x) = (vec![], vec![], vec![], vec![]);
    for _ in 0..axes {
        let mut heading = line();
        let cells: usize = heading.next();
        shape.push(cells);
        origin.push(heading.next::<f64>());
        length.push(heading.next::<f64>());
        x.push((0..cells).map(|_| line().next()).collect::<Vec<f64>>());
    }
    let mut request = json!({
        "protocol": 1, "id": id, "equation": equation, "t0": t0, "t1": t1, "steps": steps,
        "parameters": {}, "fields": {},
    });
    for _ in 0..parameters {
        let mut words = line();
        let name: String = words.next();
        request["parameters"][name] = words.next::<f64>().into();
    }
    for _ in 0..fields {
        let mut heading = line();
        let name: String = heading.next();
        let count: usize = if version == 2 { heading.next() } else { shape.iter().product() };
        request["fields"][name] = (0..count).map(|_| line().next::<f64>()).collect();
    }
    if axes > 0 {
        (request["shape"], request["x"]) = (shape.clone().into(), x.into());
        (request["origin"], request["length"]) = (origin.into(), length.into());
    }
    add_options(&mut request, &shape, options);
    request
}

/// Those that it does not know are skipped.
fn add_options(request: &mut Value, shape: &[usize], mut options: HashMap<String, Vec<String>>) {
    let mut option = |name: &str| options.remove(name).map(|words| Words(words.into_iter()));
    if let Some(mut words) = option("tolerance") {
        request["tolerance"] = words.next::<f64>().into();
    }
    if let Some(mut words) = option("variant") {
        let typed = |word: String| serde_json::from_str(&word).unwrap_or(Value::String(word));
        let values = words.all(|words| (words.next::<String>(), typed(words.next())));
        request["variant"] = Value::from_iter(values);
    }
    if let Some(mut words) = option("staggered") {
        let places = words.all(|words| (words.next::<String>(), words.counted(Words::next::<u8>)));
        request["staggered"] = Value::from_iter(places);
    }
    if let Some(mut words) = option("faces") {
        request["faces"] = shape.iter().map(|cells| words.several::<f64>(cells + 1)).collect();
    }
    if let Some(mut words) = option("points") {
        let (points, cells) = (words.points(), option("cells").unwrap().cells());
        let mut ends = option("boundaries").unwrap();
        let mut groups = Vec::new();
        for faces in option("patches").unwrap().counted(Words::cells) {
            let mut group = ends.end();
            group["faces"] = faces.into();
            groups.push(group);
        }
        let field = request["fields"].as_object().unwrap().values().next().unwrap();
        let is_at_cells = field.as_array().unwrap().len() == cells.len();
        request["mesh"] = json!({"points": points, "cells": cells, "boundaries": groups});
        if !is_at_cells {
            request["mesh"]["fields_at"] = "points".into();
        }
    } else if let Some(mut words) = option("boundaries") {
        request["boundaries"] = shape.iter().map(|_| vec![words.end(), words.end()]).collect();
    }
    if let Some(mut words) = option("positions") {
        let volumes = option("volumes").unwrap().all(Words::next::<f64>);
        request["particles"] = json!({"positions": words.points(), "volumes": volumes});
    }
    if let Some(mut words) = option("box") {
        let sides = words.all(|words| (words.next::<f64>(), words.next::<f64>()));
        let (origin, length): (Vec<_>, Vec<_>) = sides.into_iter().unzip();
        (request["origin"], request["length"]) = (origin.into(), length.into());
    }
}
