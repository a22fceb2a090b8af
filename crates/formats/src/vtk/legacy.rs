//! Legacy .vtk files, of versions 2 to 5.1.

use super::grid::{Grid, Lattice, binary_type};
use crate::cursor::{Binary, Cursor, cut, whole};

const INT: Binary = Binary::Signed(4);

struct File<'a> {
    cursor: Cursor<'a>,
    grid: Grid,
    /// Whether the arrays that follow belong to the cells, and how many tuples they have.
    attributes: (bool, usize),
}

pub(super) fn read(bytes: &[u8]) -> Result<Grid, String> {
    let mut cursor = Cursor::new(bytes);
    if !cursor.line().to_ascii_lowercase().starts_with("# vtk datafile") {
        return Err("it does not start with `# vtk DataFile`".into());
    }
    cursor.line();
    cursor.is_big_endian = cursor.word().eq_ignore_ascii_case("binary").then_some(true);
    let mut file = File { cursor, grid: Grid::default(), attributes: (false, 0) };
    loop {
        match file.cursor.word() {
            "" => return Ok(file.grid),
            keyword => file.section(&keyword.to_ascii_uppercase())?,
        }
    }
}

impl File<'_> {
    fn section(&mut self, keyword: &str) -> Result<(), String> {
        match keyword {
            "DATASET" => {
                let kind = self.cursor.word();
                match &*kind.to_ascii_uppercase() {
                    "UNSTRUCTURED_GRID" => {}
                    "STRUCTURED_POINTS" | "RECTILINEAR_GRID" | "STRUCTURED_GRID" => {
                        self.grid.lattice = Some(Lattice::default())
                    }
                    _ => {
                        return Err(format!(
                            "it holds {}; save it as an unstructured grid",
                            cut(kind)
                        ));
                    }
                }
            }
            "DIMENSIONS" => {
                self.lattice().extent =
                    self.triple()?.into_iter().flat_map(|count| [0.0, count - 1.0]).collect()
            }
            "ORIGIN" => self.lattice().origin = self.triple()?,
            "SPACING" | "ASPECT_RATIO" => self.lattice().spacing = self.triple()?,
            "X_COORDINATES" | "Y_COORDINATES" | "Z_COORDINATES" => {
                let count = self.cursor.written_whole()?;
                let (nodes, _) = self.typed_values(count)?;
                self.lattice().nodes.push(nodes);
            }
            "POINTS" => {
                let count = self.cursor.written_whole()?;
                self.grid.points = self.typed_values(3 * count)?.0;
            }
            "CELLS" => self.cells()?,
            "CELL_TYPES" => {
                let count = self.cursor.written_whole()?;
                self.grid.types = self.values(INT, count)?;
            }
            "POINT_DATA" | "CELL_DATA" => {
                self.attributes = (keyword == "CELL_DATA", self.cursor.written_whole()?)
            }
            "FIELD" => {
                self.cursor.word();
                for _ in 0..self.cursor.written_whole()? {
                    let mut name = self.cursor.word();
                    if name == "METADATA" {
                        self.skip_metadata();
                        name = self.cursor.word();
                    }
                    let count =
                        self.cursor.written_whole()?.saturating_mul(self.cursor.written_whole()?);
                    self.array(name, count)?;
                }
            }
            "SCALARS" => self.scalars()?,
            "VECTORS" | "NORMALS" | "TENSORS" => {
                let name = self.cursor.word();
                self.array(name, self.attributes.1 * if keyword == "TENSORS" { 9 } else { 3 })?;
            }
            "METADATA" => self.skip_metadata(),
            _ => {
                return Err(self
                    .cursor
                    .at_this_line(&format!("`{}` starts no section that is read", cut(keyword))));
            }
        }
        Ok(())
    }

    fn lattice(&mut self) -> &mut Lattice {
        self.grid.lattice.get_or_insert_default()
    }

    fn triple(&mut self) -> Result<Vec<f64>, String> {
        (0..3).map(|_| self.cursor.written_number()).collect()
    }

    /// They start on the next line.
    fn values(&mut self, binary: Binary, count: usize) -> Result<Vec<f64>, String> {
        if self.cursor.is_big_endian.is_some() {
            self.cursor.line();
        }
        self.cursor.numbers(binary, count)
    }

    /// The name of a type, and then its values.
    fn typed_values(&mut self, count: usize) -> Result<(Vec<f64>, bool), String> {
        let binary = binary_type(self.cursor.word())?;
        Ok((self.values(binary, count)?, !matches!(binary, Binary::Float(_))))
    }

    fn array(&mut self, name: &str, count: usize) -> Result<(), String> {
        let array = self.typed_values(count)?;
        self.keep(name, array);
        Ok(())
    }

    fn keep(&mut self, name: &str, array: (Vec<f64>, bool)) {
        match self.attributes {
            (true, _) => self.grid.cell_data.set(name, array),
            (false, _) => self.grid.point_data.set(name, array),
        }
    }

    fn scalars(&mut self) -> Result<(), String> {
        let (name, binary) = (self.cursor.word(), binary_type(self.cursor.word())?);
        let components: usize = self.cursor.line().parse().unwrap_or(1);
        if self.cursor.rest().starts_with(b"LOOKUP_TABLE") {
            self.cursor.line();
        }
        let values = self.cursor.numbers(binary, components.saturating_mul(self.attributes.1))?;
        self.keep(name, (values, !matches!(binary, Binary::Float(_))));
        Ok(())
    }

    fn cells(&mut self) -> Result<(), String> {
        let (count, size) = (self.cursor.written_whole()?, self.cursor.written_whole()?);
        // From version 5, offsets and connectivity are apart. Before, each cell starts with its size.
        if self.cursor.rest().trim_ascii_start().starts_with(b"OFFSETS") {
            self.cursor.word();
            self.grid.ends = self.typed_values(count)?.0.into_iter().skip(1).collect();
            self.cursor.word();
            self.grid.connectivity = self.typed_values(size)?.0;
            return Ok(());
        }
        let mut values = self.values(INT, size)?.into_iter();
        while let Some(points) = values.next() {
            self.grid.connectivity.extend(values.by_ref().take(whole(points)?));
            self.grid.ends.push(self.grid.connectivity.len() as f64);
        }
        Ok(())
    }

    /// It ends with an empty line.
    fn skip_metadata(&mut self) {
        self.cursor.line();
        while !self.cursor.line().is_empty() {}
    }
}
