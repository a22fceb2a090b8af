use anstyle::{AnsiColor, Style};
use maud::{Markup, html};

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const FAILS: Style = AnsiColor::Red.on_default().bold();
pub(crate) const HOLDS: Style = AnsiColor::Green.on_default().bold();

/// Rows of text under a heading row. The first column names the row.
#[derive(Default)]
pub struct Table {
    rows: Vec<Vec<(String, Style)>>,
    /// The last rows of text and HTML: each has a name, and one cell across the other columns.
    pub(crate) wide_rows: Vec<[String; 2]>,
}

impl Table {
    pub fn new(headings: impl IntoIterator<Item = impl ToString>) -> Self {
        let mut table = Self::default();
        table.styled_row(headings.into_iter().map(|heading| (heading.to_string(), BOLD)));
        table
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = String>) {
        self.styled_row(cells.into_iter().map(|cell| (cell, Style::new())));
    }

    pub(crate) fn styled_row(&mut self, cells: impl IntoIterator<Item = (String, Style)>) {
        self.rows.push(cells.into_iter().collect());
    }

    /// Aligned columns, with terminal styles.
    pub fn text(&self) -> String {
        let width = |column: usize| {
            // A row that ends early, after its name, runs on into the columns that it lacks.
            let runs_on =
                |row: &[_]| column > 0 && column + 1 == row.len() && row.len() < self.rows[0].len();
            let rows = self.rows.iter().filter(|row| !runs_on(row));
            let cells = rows.filter_map(|row| row.get(column)).map(|(cell, _)| cell);
            let names = self.wide_rows.iter().map(|[name, _]| name).filter(|_| column == 0);
            cells.chain(names).map(|cell| cell.chars().count()).max().unwrap_or(0)
        };
        let widths: Vec<_> =
            (0..self.rows.iter().map(Vec::len).max().unwrap_or(0)).map(width).collect();
        let line = |row: &Vec<(String, Style)>| {
            let used =
                row.iter().rposition(|(cell, _)| !cell.is_empty()).map_or(0, |last| last + 1);
            let cells = row[..used].iter().enumerate().map(|(column, (cell, style))| {
                let padding = widths[column].saturating_sub(cell.chars().count());
                format!("{style}{cell}{style:#}{:padding$}", "")
            });
            format!("{}\n", cells.collect::<Vec<_>>().join("  ").trim_end())
        };
        let wide = |[name, text]: &[String; 2]| format!("{name:0$}  {text}\n", width(0));
        self.rows.iter().map(line).chain(self.wide_rows.iter().map(wide)).collect()
    }

    pub(crate) fn markdown(&self) -> String {
        let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let mut lines: Vec<String> = self
            .rows
            .iter()
            .map(|row| line(row.iter().map(|(cell, _)| plain_markdown(cell)).collect()))
            .collect();
        lines.insert(1, line(vec!["---".into(); self.rows[0].len()]));
        lines.concat()
    }

    pub(crate) fn html(&self) -> Markup {
        html! {
            div.scroll { table {
                thead { tr { @for (heading, _) in &self.rows[0] { th { (heading) } } } }
                tbody {
                    @for row in &self.rows[1..] {
                        tr { th { (row[0].0) } @for (cell, _) in &row[1..] { td { (cell) } } }
                    }
                    (wide_html(&self.wide_rows, self.rows[0].len()))
                }
            } }
        }
    }
}

/// Wide rows, for a table of this many columns.
pub(crate) fn wide_html(rows: &[[String; 2]], columns: usize) -> Markup {
    html! { @for [name, text] in rows {
        tr { th { (name) } td.wide colspan=(columns - 1) { (text) } }
    } }
}

/// One line that Markdown shows as it is.
pub(crate) fn plain_markdown(text: &str) -> String {
    let mut plain = String::new();
    for c in text.chars() {
        match c {
            '\n' => plain.push(' '),
            '<' => plain.push_str("&lt;"),
            '&' => plain.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '>' | '|' | '#' | '~' | '$' | '!' | ':' | '@' => {
                plain.extend(['\\', c])
            }
            _ => plain.push(c),
        }
    }
    plain
}
