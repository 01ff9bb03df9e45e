//! The finite domain of each λτ type. A function is a monotone table, in which `None` is not ending.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::paper::calculus::{Side, Type, View, deep};
use crate::tools::equivalence::graph::{Abandoned, Attempt, Graph, Id, Operator};
use crate::tools::equivalence::observed::Observed;

/// What a function gives for each element of its argument's domain, in order.
pub type Table = Rc<[Option<Id>]>;

/// An element is a closed value whose functions are all tables.
#[derive(Default)]
pub struct Domains {
    elements: FxHashMap<Type, Rc<[Id]>>,
    /// Where each element stands in its domain.
    positions: FxHashMap<Id, usize>,
    tables: Vec<Table>,
    numbers: FxHashMap<Table, u32>,
    standings: FxHashMap<(Id, Id), Definedness>,
}

/// How one element stands to another.
#[derive(Clone, Copy)]
pub struct Definedness {
    pub is_below: bool,
    pub is_above: bool,
    /// Whether they agree wherever both are defined, so that some element is above both.
    pub is_compatible: bool,
}

impl Definedness {
    pub const EQUAL: Definedness = Definedness { is_below: true, is_above: true, is_compatible: true };
    pub const APART: Definedness = Definedness { is_below: false, is_above: false, is_compatible: false };

    pub fn and(self, other: Definedness) -> Definedness {
        Definedness {
            is_below: self.is_below && other.is_below,
            is_above: self.is_above && other.is_above,
            is_compatible: self.is_compatible && other.is_compatible,
        }
    }
}

/// A larger domain is not listed, and nor is that of a type nested deeper.
const MOST_ELEMENTS: usize = 512;
const DEEPEST_TYPE: u32 = 24;

impl Domains {
    pub fn table(&self, number: u32) -> &Table {
        &self.tables[number as usize]
    }

    /// Where an element stands in its domain, once that has been listed.
    pub fn position(&self, element: Id) -> Attempt<usize> {
        self.positions.get(&element).copied().ok_or(Abandoned::TooLarge)
    }

    pub fn function<L: Observed>(&mut self, ty: Type, table: Table, graph: &mut Graph<L>) -> Id {
        graph.visit(2 + table.len() / 4);
        let number = *self.numbers.entry(Rc::clone(&table)).or_insert_with(|| {
            self.tables.push(table);
            self.tables.len() as u32 - 1
        });
        graph.make(Operator::Table(number), Some(ty), &[])
    }

    pub fn elements<L: Observed>(&mut self, ty: Type, graph: &mut Graph<L>) -> Attempt<Rc<[Id]>> {
        self.listed(ty, DEEPEST_TYPE, graph)
    }

    fn listed<L: Observed>(&mut self, ty: Type, depth: u32, graph: &mut Graph<L>) -> Attempt<Rc<[Id]>> {
        if let Some(known) = self.elements.get(&ty) {
            return Ok(Rc::clone(known));
        }
        let depth = depth.checked_sub(1).ok_or(Abandoned::TooLarge)?;
        let [left, right] = match ty.parts() {
            Some((_, a, b)) => [self.listed(a, depth, graph)?, self.listed(b, depth, graph)?],
            None => Default::default(),
        };
        let mut make = |op, parts: &[Id]| graph.make(op, Some(ty), parts);
        let all: Rc<[Id]> = match ty.view() {
            View::Recursive(_) | View::Unknown => return Err(Abandoned::TooLarge),
            View::Unit => [make(Operator::Unit, &[])].into(),
            View::Bool => [true, false].map(|b| make(Operator::Bool(b), &[])).into(),
            View::Product(..) => {
                let pairs = left.iter().flat_map(|a| right.iter().map(|b| [*a, *b]));
                pairs.take(MOST_ELEMENTS + 1).map(|pair| make(Operator::Pair, &pair)).collect()
            }
            View::Sum(..) => {
                let contents =
                    left.iter().map(|a| (Side::Left, a)).chain(right.iter().map(|b| (Side::Right, b)));
                contents.map(|(side, content)| make(Operator::Inj(side), &[*content])).collect()
            }
            View::Function(..) => {
                let mut tables = Vec::new();
                self.complete(&mut Vec::new(), [&left, &right], &mut tables, graph)?;
                tables.into_iter().map(|table| self.function(ty, table, graph)).collect()
            }
        };
        if all.len() > MOST_ELEMENTS {
            return Err(Abandoned::TooLarge);
        }
        self.positions.extend(all.iter().copied().zip(0..));
        Ok(Rc::clone(self.elements.entry(ty).or_insert(all)))
    }

    /// Adds each monotone table that begins with `rows`.
    fn complete<L: Observed>(
        &mut self,
        rows: &mut Vec<Option<Id>>,
        [arguments, results]: [&[Id]; 2],
        tables: &mut Vec<Table>,
        graph: &mut Graph<L>,
    ) -> Attempt<()> {
        graph.pay()?;
        let Some(argument) = arguments.get(rows.len()) else {
            tables.push(rows[..].into());
            return if tables.len() > MOST_ELEMENTS { Err(Abandoned::TooLarge) } else { Ok(()) };
        };
        for result in std::iter::once(None).chain(results.iter().copied().map(Some)) {
            let is_monotone = arguments.iter().zip(&*rows).all(|(other, given)| {
                let (cause, effect) =
                    (self.standing(*argument, *other, graph), self.of_results(result, *given, graph));
                (!cause.is_below || effect.is_below) && (!cause.is_above || effect.is_above)
            });
            if is_monotone {
                rows.push(result);
                deep(|| self.complete(rows, [arguments, results], tables, graph))?;
                rows.pop();
            }
        }
        Ok(())
    }

    pub fn standing<L: Observed>(&mut self, a: Id, b: Id, graph: &mut Graph<L>) -> Definedness {
        if a == b {
            return Definedness::EQUAL;
        }
        graph.visit(1);
        if let Some(known) = self.standings.get(&(a, b)) {
            return *known;
        }
        let (x, y) = (graph.node(a), graph.node(b));
        let parts: Vec<(Option<Id>, Option<Id>)> = match (x.op, y.op) {
            (Operator::Table(f), Operator::Table(g)) => {
                self.table(f).iter().copied().zip(self.table(g).iter().copied()).collect()
            }
            _ if x.op == y.op => {
                x.children().iter().zip(y.children()).map(|(a, b)| (Some(*a), Some(*b))).collect()
            }
            _ => return Definedness::APART,
        };
        let each = parts.into_iter().map(|(a, b)| deep(|| self.of_results(a, b, graph)));
        let standing = each.fold(Definedness::EQUAL, Definedness::and);
        graph.visit(4);
        *self.standings.entry((a, b)).or_insert(standing)
    }

    fn of_results<L: Observed>(&mut self, a: Option<Id>, b: Option<Id>, graph: &mut Graph<L>) -> Definedness {
        match a.zip(b) {
            Some((a, b)) => self.standing(a, b, graph),
            None => Definedness { is_below: a.is_none(), is_above: b.is_none(), is_compatible: true },
        }
    }
}
