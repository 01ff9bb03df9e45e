//! A table's cells, for a format that aligns columns itself.

use super::notation::{self, Atom, Class};
use super::page::{Line, Style};

pub struct Cell {
    pub atoms: Vec<Atom>,
    /// How many columns it covers.
    pub span: usize,
}

pub struct Grid {
    pub columns: usize,
    pub head: Option<Vec<Cell>>,
    pub body: Vec<Vec<Cell>>,
}

/// A cell that is spaced out into fields, such as a step's number and its value, gets a column for each.
pub fn grid(rows: &[Vec<Line>]) -> Grid {
    let is_title = |cell: &Line| cell.0.iter().any(|it| it.style == Style::Faint);
    let has_head = rows.first().is_some_and(|row| row.iter().any(is_title));
    let split = |(number, row): (usize, &Vec<Line>)| {
        let read = if has_head && number == 0 { notation::words } else { notation::atoms };
        row.iter().map(|cell| fields(&read(cell))).collect()
    };
    let rows: Vec<Vec<Vec<Vec<Atom>>>> = rows.iter().enumerate().map(split).collect();
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0))
        .map(|column| rows.iter().filter_map(|row| row.get(column)).map(Vec::len).max().unwrap_or(1))
        .collect();
    let columns = widths.iter().sum();
    let mut rows = rows.into_iter().map(|row| {
        let (mut cells, count) = (Vec::new(), row.len());
        for (column, fields) in row.into_iter().enumerate() {
            let width = if column + 1 == count { widths[column..].iter().sum() } else { widths[column] };
            let last = fields.len() - 1;
            let cell = |(at, atoms)| Cell { atoms, span: if at == last { width - last } else { 1 } };
            cells.extend(fields.into_iter().enumerate().map(cell));
        }
        cells
    });
    Grid { columns, head: if has_head { rows.next() } else { None }, body: rows.collect() }
}

/// At least one.
fn fields(atoms: &[Atom]) -> Vec<Vec<Atom>> {
    let start = atoms.iter().take_while(|atom| atom.class == Class::Space).count();
    let fields = atoms[start..].split(|atom| atom.class == Class::Space && atom.text.len() > 1);
    fields.map(<[Atom]>::to_vec).collect()
}
