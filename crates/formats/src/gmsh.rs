//! Gmsh's MSH format, versions 2.2 and 4.1.

use std::collections::{BTreeMap, HashMap};

use galilei_core::{Elements, MOST_CELLS};

use crate::cursor::{Binary, Cursor, cut};

const INT: Binary = Binary::Signed(4);
const DOUBLE: Binary = Binary::Float(8);
/// Gmsh's first triangle of a prism faces inwards, and Galilei's outwards.
const PRISM: [usize; 6] = [0, 2, 1, 3, 5, 4];
/// An entity's groups multiply its elements, so a small file could ask for any amount of memory.
const MOST_MEMBERS: usize = 10 * MOST_CELLS;

/// A dimension, and a tag among the things of that dimension.
type Tag = (usize, i64);

struct File<'a> {
    cursor: Cursor<'a>,
    /// How a count or a node's tag is stored.
    size: Binary,
    elements: Elements,
    /// For each node's tag, its index.
    nodes: HashMap<usize, usize>,
    names: HashMap<Tag, String>,
    /// The physical groups of each entity.
    entities: HashMap<Tag, Vec<i64>>,
    /// The elements of each physical group.
    groups: BTreeMap<Tag, Vec<usize>>,
}

pub(crate) fn read(bytes: &[u8]) -> Result<Elements, String> {
    let (nodes, names, entities, groups, elements) = Default::default();
    let mut file =
        File { cursor: Cursor::new(bytes), size: INT, elements, nodes, names, entities, groups };
    let mut is_version_4 = None;
    loop {
        let section = file.cursor.word();
        file.cursor.line();
        match (section, is_version_4) {
            ("", _) => return Ok(file.with_groups()),
            ("$MeshFormat", _) => is_version_4 = Some(file.format()?),
            ("$PhysicalNames", _) => file.names()?,
            ("$Entities", Some(true)) => file.entities()?,
            ("$PartitionedEntities", _) => return Err("it is partitioned; save it whole".into()),
            ("$Nodes", Some(true)) => file.node_blocks()?,
            ("$Nodes", Some(false)) => file.node_list(false)?,
            ("$ParametricNodes", Some(false)) => file.node_list(true)?,
            ("$Elements", Some(true)) => file.element_blocks()?,
            ("$Elements", Some(false)) => file.element_list()?,
            ("$Nodes" | "$NOD", None) => {
                return Err("it has no $MeshFormat; save it as version 4.1".into());
            }
            _ if section.starts_with('$') => {
                file.cursor.skip_past(&format!("$End{}", &section[1..]))?;
                continue;
            }
            _ => {
                return Err(file
                    .cursor
                    .at_this_line(&format!("`{}` starts no section", cut(section))));
            }
        }
        if file.cursor.word() != format!("$End{}", &section[1..]) {
            return Err(file
                .cursor
                .at_this_line(&format!("{section} does not end where its counts say")));
        }
    }
}

/// The dimension and the number of nodes of a type of element.
fn element_type(number: usize) -> Result<(usize, usize), String> {
    Ok(match number {
        15 => (0, 1),
        1 => (1, 2),
        2 => (2, 3),
        3 => (2, 4),
        4 => (3, 4),
        5 => (3, 8),
        6 => (3, 6),
        7 => (3, 5),
        _ => {
            return Err(format!(
                "it has elements of type {number}, and only those of first order are read: mesh it with `-order 1`"
            ));
        }
    })
}

impl File<'_> {
    /// Says whether it has version 4.
    fn format(&mut self) -> Result<bool, String> {
        let (version, is_binary, width) =
            (self.cursor.word(), self.cursor.written_whole()? == 1, self.cursor.written_whole()?);
        if !["2", "2.0", "2.1", "2.2", "4.1"].contains(&version) || ![4, 8].contains(&width) {
            return Err(format!(
                "it has version {} with {width}-byte sizes; save it as version 4.1 or 2.2",
                cut(version)
            ));
        }
        if version == "4.1" {
            self.size = Binary::Unsigned(width);
        }
        if is_binary {
            self.cursor.line();
            self.cursor.is_big_endian = Some(self.cursor.rest().first() == Some(&0));
            if self.cursor.number(INT)? != 1.0 {
                return Err("its binary data is damaged".into());
            }
        }
        Ok(version == "4.1")
    }

    fn names(&mut self) -> Result<(), String> {
        for _ in 0..self.cursor.written_whole()? {
            let tag = (self.cursor.written_whole()?, self.cursor.written_number()? as i64);
            self.names.insert(tag, self.cursor.line().trim_matches('"').into());
        }
        Ok(())
    }

    fn tags(&mut self) -> Result<Vec<i64>, String> {
        let count = self.cursor.whole(self.size)?;
        Ok(self.cursor.numbers(INT, count)?.into_iter().map(|tag| tag.abs() as i64).collect())
    }

    fn entities(&mut self) -> Result<(), String> {
        for (dimension, count) in self.cursor.numbers(self.size, 4)?.into_iter().enumerate() {
            for _ in 0..count as usize {
                let tag = self.cursor.number(INT)? as i64;
                self.cursor.skip(if dimension == 0 { 3 } else { 6 }, DOUBLE.width())?;
                let groups = self.tags()?;
                self.entities.insert((dimension, tag), groups);
                if dimension > 0 {
                    self.tags()?;
                }
            }
        }
        Ok(())
    }

    fn node(&mut self, tag: usize) -> Result<(), String> {
        let point =
            [self.cursor.number(DOUBLE)?, self.cursor.number(DOUBLE)?, self.cursor.number(DOUBLE)?];
        if self.nodes.insert(tag, self.elements.points.len()).is_some() {
            return Err(self.cursor.at_this_line(&format!("there are two nodes {tag}")));
        }
        self.elements.points.push(point);
        Ok(())
    }

    /// In version 2, a section's count is text even in a binary file.
    fn written_count(&mut self) -> Result<usize, String> {
        let count = self.cursor.written_whole()?;
        self.cursor.line();
        Ok(count)
    }

    fn node_list(&mut self, is_parametric: bool) -> Result<(), String> {
        for _ in 0..self.written_count()? {
            let tag = self.cursor.whole(INT)?;
            self.node(tag)?;
            if is_parametric {
                // Its entity's dimension and tag, and its place on a curve or a surface.
                let dimension = self.cursor.whole(INT)?;
                self.cursor.skip(1, INT.width())?;
                self.cursor.skip(if dimension < 3 { dimension } else { 0 }, DOUBLE.width())?;
            }
        }
        Ok(())
    }

    fn node_blocks(&mut self) -> Result<(), String> {
        for _ in 0..self.cursor.numbers(self.size, 4)?[0] as usize {
            let (heading, count) = (self.cursor.numbers(INT, 3)?, self.cursor.whole(self.size)?);
            let parametric = if heading[2] == 0.0 { 0 } else { heading[0] as usize };
            for tag in self.cursor.numbers(self.size, count)? {
                self.node(tag as usize)?;
                self.cursor.skip(parametric, DOUBLE.width())?;
            }
        }
        Ok(())
    }

    fn element(&mut self, kind: usize, groups: &[i64]) -> Result<(), String> {
        let ((dimension, count), mut points) = (element_type(kind)?, [0; 8]);
        for point in &mut points[..count] {
            let tag = self.cursor.whole(self.size)?;
            *point = *self
                .nodes
                .get(&tag)
                .ok_or_else(|| self.cursor.at_this_line(&format!("there is no node {tag}")))?;
        }
        let Some(list) =
            dimension.checked_sub(1).map(|index| &mut self.elements.by_dimension[index])
        else {
            return Ok(());
        };
        if list.len() == MOST_CELLS {
            return Err(format!("it has more than the limit of {MOST_CELLS} cells"));
        }
        for &group in groups.iter().filter(|&&group| group != 0 && dimension < 3) {
            self.groups.entry((dimension, group)).or_default().push(list.len());
        }
        list.push(
            (0..count)
                .map(|corner| points[if count == PRISM.len() { PRISM[corner] } else { corner }]),
        );
        Ok(())
    }

    fn element_list(&mut self) -> Result<(), String> {
        let mut left = self.written_count()?;
        while left > 0 {
            // Text gives the type and the count of tags with each element, and binary with each run.
            let is_text = self.cursor.is_big_endian.is_none();
            let [first, second, tags] =
                [self.cursor.whole(INT)?, self.cursor.whole(INT)?, self.cursor.whole(INT)?];
            let (kind, run) = if is_text { (second, 1) } else { (first, second) };
            for _ in 0..run {
                self.cursor.numbers(INT, usize::from(!is_text))?;
                let group = self.cursor.numbers(INT, tags)?.first().map_or(0, |&tag| tag as i64);
                self.element(kind, &[group])?;
            }
            left = left.saturating_sub(run);
        }
        Ok(())
    }

    fn element_blocks(&mut self) -> Result<(), String> {
        let mut members: usize = self.groups.values().map(Vec::len).sum();
        for _ in 0..self.cursor.numbers(self.size, 4)?[0] as usize {
            let (entity, kind) = (
                (self.cursor.whole(INT)?, self.cursor.number(INT)? as i64),
                self.cursor.whole(INT)?,
            );
            let groups = self.entities.get(&entity).cloned().unwrap_or_default();
            let count = self.cursor.whole(self.size)?;
            members = members.saturating_add(groups.len().saturating_mul(count.max(1)));
            if members > MOST_MEMBERS {
                return Err(format!(
                    "its physical groups hold more than the limit of {MOST_MEMBERS} elements in all"
                ));
            }
            for _ in 0..count {
                self.cursor.number(self.size)?;
                self.element(kind, &groups)?;
            }
        }
        Ok(())
    }

    /// A group with no name goes by its number.
    fn with_groups(mut self) -> Elements {
        for (tag, members) in self.groups {
            let name = self.names.remove(&tag).unwrap_or_else(|| tag.1.to_string());
            self.elements.groups.push((name, tag.0, members));
        }
        self.elements
    }
}
