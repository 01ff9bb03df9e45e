//! A table's cells, for a format that aligns columns itself.

use super::notation::{Atom, Class, atoms};
use crate::render::markup::{Line, TableCell};

pub struct GridCell {
    pub atoms: Vec<Atom>,
    /// How many columns it covers.
    pub span: usize,
}

pub struct Grid {
    pub columns: usize,
    pub head: Vec<GridCell>,
    pub body: Vec<Vec<GridCell>>,
}

/// Each field of a cell, such as a step's number and its value, gets a column.
pub fn grid(rows: &[Vec<TableCell>]) -> Grid {
    let fields = |cell: &TableCell| cell.0.iter().map(unpadded).collect();
    let rows: Vec<Vec<Vec<Vec<Atom>>>> = rows.iter().map(|row| row.iter().map(fields).collect()).collect();
    let widths: Vec<usize> = (0..rows.iter().map(Vec::len).max().unwrap_or(0))
        .map(|column| rows.iter().filter_map(|row| row.get(column)).map(Vec::len).max().unwrap_or(1))
        .collect();
    let columns = widths.iter().sum();
    let mut rows = rows.into_iter().map(|row| {
        let (mut cells, count) = (Vec::new(), row.len());
        for (column, fields) in row.into_iter().enumerate() {
            let width = if column + 1 == count { widths[column..].iter().sum() } else { widths[column] };
            let last = fields.len() - 1;
            let cell = |(at, atoms)| GridCell { atoms, span: if at == last { width - last } else { 1 } };
            cells.extend(fields.into_iter().enumerate().map(cell));
        }
        cells
    });
    Grid { columns, head: rows.next().unwrap_or_default(), body: rows.collect() }
}

fn unpadded(field: &Line) -> Vec<Atom> {
    let mut atoms: Vec<Atom> = atoms(field).into_iter().skip_while(|it| it.class == Class::Space).collect();
    while atoms.pop_if(|last| last.class == Class::Space).is_some() {}
    atoms
}
