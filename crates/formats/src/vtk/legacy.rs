//! Legacy .vtk files, of versions 2 to 5.1.

use super::array::{Array, binary_type, no_numbers};
use super::grid::Grid;
use super::lattice::Lattice;
use crate::cursor::{Binary, Cursor, cut, whole};

const INT: Binary = Binary::Signed(4);

struct File<'a> {
    cursor: Cursor<'a>,
    grid: Grid<'a>,
    /// Whether the arrays that follow belong to the cells, and how many tuples they have.
    is_in_cells: bool,
    tuples: usize,
    /// Those of the last array, which its metadata may name.
    components: usize,
}

pub(super) fn read(bytes: &[u8]) -> Result<Grid<'_>, String> {
    let mut cursor = Cursor::new(bytes);
    if !cursor.line().to_ascii_lowercase().starts_with("# vtk datafile") {
        return Err("it does not start with `# vtk DataFile`".into());
    }
    cursor.line();
    cursor.is_big_endian = cursor.word().eq_ignore_ascii_case("binary").then_some(true);
    let mut file =
        File { cursor, grid: Grid::default(), is_in_cells: false, tuples: 0, components: 0 };
    loop {
        match file.cursor.word() {
            "" => return Ok(file.grid),
            keyword => file.section(&keyword.to_ascii_uppercase())?,
        }
    }
}

impl<'a> File<'a> {
    fn section(&mut self, keyword: &str) -> Result<(), String> {
        match keyword {
            "DATASET" => self.dataset()?,
            "DIMENSIONS" => {
                self.lattice().extent =
                    self.triple()?.into_iter().flat_map(|count| [0.0, count - 1.0]).collect()
            }
            "ORIGIN" => self.lattice().origin = self.triple()?,
            "SPACING" | "ASPECT_RATIO" => self.lattice().spacing = self.triple()?,
            "X_COORDINATES" | "Y_COORDINATES" | "Z_COORDINATES" => {
                let count = self.cursor.written_whole()?;
                let nodes = self.typed_array(keyword, 1, count)?;
                self.lattice().nodes.push(nodes);
            }
            "POINTS" => {
                let count = self.cursor.written_whole()?;
                self.grid.points = self.typed_array(keyword, 3, count)?;
            }
            "CELLS" => self.cells()?,
            "CELL_TYPES" => {
                let count = self.cursor.written_whole()?;
                self.end_heading();
                self.grid.types = self.array(keyword, "int", 1, count)?;
            }
            "POINT_DATA" | "CELL_DATA" => {
                self.is_in_cells = keyword == "CELL_DATA";
                self.tuples = self.cursor.written_whole()?;
            }
            "FIELD" => self.field()?,
            "SCALARS" => self.scalars()?,
            "GLOBAL_IDS" | "PEDIGREE_IDS" | "EDGE_FLAGS" => self.attribute(1)?,
            "VECTORS" | "NORMALS" => self.attribute(3)?,
            "TENSORS6" => self.attribute(6)?,
            "TENSORS" => self.attribute(9)?,
            "TEXTURE_COORDINATES" => {
                let (name, components) = (self.cursor.word(), self.cursor.written_whole()?);
                self.typed_array(name, components, self.tuples)?;
            }
            "COLOR_SCALARS" => self.skip_colours(self.tuples)?,
            "LOOKUP_TABLE" => self.skip_colours(4)?,
            "METADATA" => self.skip_metadata(),
            _ => {
                return Err(self
                    .cursor
                    .at_this_line(&format!("`{}` starts no section that is read", cut(keyword))));
            }
        }
        Ok(())
    }

    fn dataset(&mut self) -> Result<(), String> {
        let kind = self.cursor.word();
        match &*kind.to_ascii_uppercase() {
            "UNSTRUCTURED_GRID" => {}
            "STRUCTURED_POINTS" | "RECTILINEAR_GRID" | "STRUCTURED_GRID" => {
                self.grid.lattice = Some(Lattice::default())
            }
            _ => return Err(format!("it holds {}; save it as an unstructured grid", cut(kind))),
        }
        Ok(())
    }

    fn lattice(&mut self) -> &mut Lattice<'a> {
        self.grid.lattice.get_or_insert_default()
    }

    fn triple(&mut self) -> Result<Vec<f64>, String> {
        (0..3).map(|_| self.cursor.written_number()).collect()
    }

    /// Binary values start on the next line.
    fn end_heading(&mut self) {
        if self.cursor.is_big_endian.is_some() {
            self.cursor.line();
        }
    }

    /// The name of a type, and then its values.
    fn typed_array(
        &mut self,
        name: &str,
        components: usize,
        tuples: usize,
    ) -> Result<Array<'a>, String> {
        let kind = self.cursor.word();
        if self.cursor.is_big_endian.is_some() || binary_type(kind).is_err() {
            self.cursor.line();
        }
        self.array(name, kind, components, tuples)
    }

    /// Steps over the values that start here.
    fn array(
        &mut self,
        name: &str,
        kind: &str,
        components: usize,
        tuples: usize,
    ) -> Result<Array<'a>, String> {
        let (start, count) = (self.cursor.clone(), components.saturating_mul(tuples));
        self.components = components;
        let Ok(binary) = binary_type(kind) else {
            self.skip_other_values(kind, count)?;
            return Ok(Array::packed(name, components, false, Err(no_numbers(kind)), |_| {
                Ok(vec![])
            }));
        };
        self.cursor.skip(count, binary.width())?;
        let unpack = move |count| start.clone().numbers(binary, count);
        Ok(Array::packed(name, components, binary.is_an_integer(), Ok(count), unpack))
    }

    fn skip_other_values(&mut self, kind: &str, count: usize) -> Result<(), String> {
        let is_binary = self.cursor.is_big_endian.is_some();
        match &*kind.to_ascii_lowercase() {
            "bit" => self.cursor.skip(if is_binary { count.div_ceil(8) } else { count }, 1),
            "string" | "utf8_string" if is_binary => {
                (0..count).try_for_each(|_| self.skip_string())
            }
            "string" | "utf8_string" | "variant" => self.cursor.skip_lines(count),
            _ => Err(self.cursor.at_this_line(&no_numbers(kind))),
        }
    }

    /// The first two bits of its length say how many bytes that length takes.
    fn skip_string(&mut self) -> Result<(), String> {
        let first = self.cursor.number(Binary::Unsigned(1))? as usize;
        let mut length = first & 0x3f;
        for _ in 1..8 >> (first >> 6) {
            length = length << 8 | self.cursor.number(Binary::Unsigned(1))? as usize;
        }
        self.cursor.skip(length, 1)
    }

    /// A name and a count, and then this many bytes or words for each that it counts.
    fn skip_colours(&mut self, each: usize) -> Result<(), String> {
        self.cursor.word();
        self.components = self.cursor.written_whole()?;
        self.end_heading();
        self.cursor.skip(each.saturating_mul(self.components), 1)
    }

    /// Its integers, such as ids, are no groups.
    fn attribute(&mut self, components: usize) -> Result<(), String> {
        let name = self.cursor.word();
        let mut array = self.typed_array(name, components, self.tuples)?;
        array.may_be_groups = false;
        self.keep(array);
        Ok(())
    }

    fn keep(&mut self, array: Array<'a>) {
        let Grid { cell_data, point_data, .. } = &mut self.grid;
        if self.is_in_cells { cell_data } else { point_data }.push(array);
    }

    fn field(&mut self) -> Result<(), String> {
        self.cursor.word();
        for _ in 0..self.cursor.written_whole()? {
            let name = self.word_after_metadata();
            if name != "NULL_ARRAY" {
                let [components, tuples] =
                    [self.cursor.written_whole()?, self.cursor.written_whole()?];
                let array = self.typed_array(name, components, tuples)?;
                self.keep(array);
            }
        }
        Ok(())
    }

    fn scalars(&mut self) -> Result<(), String> {
        let (name, kind) = (self.cursor.word(), self.cursor.word());
        let components = self.cursor.line().parse().unwrap_or(1);
        let mut ahead = self.cursor.clone();
        if ahead.word().eq_ignore_ascii_case("LOOKUP_TABLE") {
            ahead.line();
            self.cursor = ahead;
        }
        let array = self.array(name, kind, components, self.tuples)?;
        self.keep(array);
        Ok(())
    }

    fn cells(&mut self) -> Result<(), String> {
        let (count, size) = (self.cursor.written_whole()?, self.cursor.written_whole()?);
        // From version 5, offsets and connectivity are apart. Before, each cell starts with its size.
        if self.cursor.rest().trim_ascii_start().starts_with(b"OFFSETS") {
            self.cursor.word();
            let offsets = self.typed_array("OFFSETS", 1, count)?;
            self.grid.ends = Array::of(offsets.first(count)?.iter().skip(1).copied().collect());
            self.word_after_metadata();
            self.grid.connectivity = self.typed_array("CONNECTIVITY", 1, size)?;
            return Ok(());
        }
        self.end_heading();
        let mut values = self.cursor.numbers(INT, size)?.into_iter();
        let (mut connectivity, mut ends) = (Vec::new(), Vec::new());
        while let Some(points) = values.next() {
            connectivity.extend(values.by_ref().take(whole(points)?));
            ends.push(connectivity.len() as f64);
        }
        (self.grid.connectivity, self.grid.ends) = (Array::of(connectivity), Array::of(ends));
        Ok(())
    }

    fn word_after_metadata(&mut self) -> &'a str {
        let word = self.cursor.word();
        if word != "METADATA" {
            return word;
        }
        self.skip_metadata();
        self.cursor.word()
    }

    /// It ends with an empty line, but a component without a name has one too.
    fn skip_metadata(&mut self) {
        self.cursor.line();
        loop {
            match &*self.cursor.line() {
                "" => return,
                "COMPONENT_NAMES" => _ = self.cursor.skip_lines(self.components),
                _ => {}
            }
        }
    }
}
