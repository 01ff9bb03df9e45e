//! Terms as a graph in which equal terms are one node, so that comparing two is comparing numbers.
//!
//! A node may stand for a value that is not known. In λτ every node has its type, which is checked
//! when the node is made; two nodes that differ only in type are two nodes.

mod lowering;
mod typing;

use std::hash::{BuildHasher, Hash};
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::effort::Effort;
use crate::eval::Interrupted;
use crate::paper::calculus::{Language, Side, Term, Type, deep};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Id(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operator {
    Unit,
    Bool(bool),
    Var(u32),
    Lam,
    App,
    Pair,
    Proj(Side),
    Inj(Side),
    Case,
    If,
    Seq,
    Fix,
    /// `omega` or `wrong`.
    Fail,
    /// A helper that has not been opened.
    Name(u32),
    /// A value of the context. In λu, nothing but `is_function` is known of its form.
    Unknown {
        number: u32,
        is_function: bool,
    },
    /// The value of its child, a computation that cannot go on yet.
    Result,
    /// A function, given by what it does with each argument.
    Table(u32),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Node {
    pub op: Operator,
    pub ty: Option<Type>,
    children: [Id; 3],
    arity: u8,
}

/// What is true of a node and all below it.
struct Summary {
    reach: u32,
    is_value: bool,
    outline: u64,
    unknowns: Rc<[Id]>,
}

pub struct Graph<'a, 'l, L: Language> {
    effort: &'a mut Effort<'l>,
    nodes: Vec<(Node, Summary)>,
    ids: FxHashMap<Node, Id>,
    nothing: Rc<[Id]>,
    folded: OpenedNames<L>,
    instances: FxHashMap<(Id, Id), Id>,
    unknowns: u32,
    unpaid: u64,
    /// Once false, no proof comes of this graph.
    is_well_typed: bool,
}

/// The names that have been met.
struct OpenedNames<L: Language> {
    /// By address. Each name is kept, so that its address is not used again.
    nodes: FxHashMap<usize, (Term<L>, Id)>,
    /// For each [`Operator::Name`], the name and, once it is opened, its definition.
    helpers: Vec<(Term<L>, Option<Id>)>,
}

/// Why a proof was given up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Abandoned {
    TooLarge,
    IllTyped,
    Interrupted,
}

pub type Attempt<T> = Result<T, Abandoned>;

/// About 150 MB.
const MOST_NODES: usize = 1_000_000;
/// A look-up in a hash table, in the units of [`Effort`].
const WORK_PER_VISIT: u64 = 2;

impl From<Interrupted> for Abandoned {
    fn from(_: Interrupted) -> Self {
        Abandoned::Interrupted
    }
}

pub fn hash_of(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}

impl Node {
    pub fn children(&self) -> &[Id] {
        &self.children[..self.arity.into()]
    }

    pub fn child(&self, position: usize) -> Id {
        self.children()[position]
    }

    fn binds(&self, position: usize) -> u32 {
        u32::from(self.op == Operator::Lam || self.op == Operator::Case && position > 0)
    }
}

impl<'a, 'l, L: Language> Graph<'a, 'l, L> {
    pub fn new(effort: &'a mut Effort<'l>) -> Self {
        let (nodes, ids, instances) = (Vec::new(), FxHashMap::default(), FxHashMap::default());
        let (nothing, folded) =
            (Rc::default(), OpenedNames { nodes: FxHashMap::default(), helpers: Vec::new() });
        Graph { effort, nodes, ids, nothing, folded, instances, unknowns: 0, unpaid: 0, is_well_typed: true }
    }

    pub fn node(&self, id: Id) -> Node {
        self.nodes[id.0 as usize].0
    }

    pub fn op(&self, id: Id) -> Operator {
        self.node(id).op
    }

    pub fn ty(&self, id: Id) -> Option<Type> {
        self.node(id).ty
    }

    pub fn is_closed_value(&self, id: Id) -> bool {
        self.summary(id).is_value && self.summary(id).reach == 0
    }

    /// Equal for terms that differ only in which unknowns they hold.
    pub fn outline(&self, id: Id) -> u64 {
        self.summary(id).outline
    }

    /// The [`Operator::Unknown`] and [`Operator::Result`] nodes in a term, itself included, in order.
    pub fn unknowns(&self, id: Id) -> &[Id] {
        &self.summary(id).unknowns
    }

    fn summary(&self, id: Id) -> &Summary {
        &self.nodes[id.0 as usize].1
    }

    /// Notes work that the next [`Graph::pay`] will charge.
    pub fn visit(&mut self, visits: usize) {
        self.unpaid += visits as u64;
    }

    pub fn pay(&mut self) -> Attempt<()> {
        let work = WORK_PER_VISIT * (1 + std::mem::take(&mut self.unpaid));
        self.effort.charge(work)?;
        self.vouch(())?;
        if self.effort.left() == 0 || self.nodes.len() > MOST_NODES {
            Err(Abandoned::TooLarge)
        } else {
            Ok(())
        }
    }

    /// `result`, if every node so far has been well typed. A proof passes through here last.
    pub fn vouch<T>(&self, result: T) -> Attempt<T> {
        if self.is_well_typed { Ok(result) } else { Err(Abandoned::IllTyped) }
    }

    /// Lets the work go on until this percentage of the whole effort is spent.
    pub fn up_to(&mut self, percent: u64) {
        self.effort.up_to(percent);
    }

    pub fn make(&mut self, op: Operator, ty: Option<Type>, children: &[Id]) -> Id {
        // `fold` and `unfold` make no node, so a node's type is what is inside them.
        let mut node =
            Node { op, ty: ty.map(Type::structure), children: [Id(0); 3], arity: children.len() as u8 };
        node.children[..children.len()].copy_from_slice(children);
        self.visit(1);
        if let Some(id) = self.ids.get(&node) {
            return *id;
        }
        let id = Id(self.nodes.len() as u32);
        self.is_well_typed &= L::TYPED.is_none() || self.fits_its_children(node);
        let summary = self.summarise(node, id);
        self.visit(3 + summary.unknowns.len() / 4);
        self.nodes.push((node, summary));
        self.ids.insert(node, id);
        id
    }

    fn summarise(&self, node: Node, id: Id) -> Summary {
        let children = || node.children().iter().map(|child| self.summary(*child));
        let reaches = children().enumerate().map(|(at, child)| child.reach.saturating_sub(node.binds(at)));
        let is_value = match node.op {
            Operator::Pair | Operator::Inj(_) => children().all(|child| child.is_value),
            Operator::Name(number) => self.folded.helpers[number as usize].0.is_value(),
            Operator::Unit
            | Operator::Bool(_)
            | Operator::Lam
            | Operator::Unknown { .. }
            | Operator::Result
            | Operator::Table(_) => true,
            Operator::Var(_)
            | Operator::App
            | Operator::Proj(_)
            | Operator::Case
            | Operator::If
            | Operator::Seq
            | Operator::Fix
            | Operator::Fail => false,
        };
        let is_unknown = matches!(node.op, Operator::Unknown { .. } | Operator::Result);
        let mut holders = children().map(|child| &child.unknowns).filter(|unknowns| !unknowns.is_empty());
        let unknowns = match (holders.next(), holders.next()) {
            (only, None) if !is_unknown => Rc::clone(only.unwrap_or(&self.nothing)),
            _ => {
                let mut all: Vec<Id> = children().flat_map(|child| child.unknowns.iter().copied()).collect();
                all.extend(is_unknown.then_some(id));
                all.sort();
                all.dedup();
                all.into()
            }
        };
        let label = hash_of((Some(node.op).filter(|_| !is_unknown), node.ty));
        Summary {
            reach: if let Operator::Var(index) = node.op { index + 1 } else { reaches.max().unwrap_or(0) },
            is_value,
            outline: children().fold(label, |outline, child| hash_of((outline, child.outline))),
            unknowns,
        }
    }

    /// The node `id` around other children.
    pub fn remake(&mut self, id: Id, children: &[Id]) -> Id {
        self.make(self.op(id), self.ty(id), children)
    }

    /// The node `id` with `change` applied to each child and the number of binders that it is under.
    pub fn map(&mut self, id: Id, mut change: impl FnMut(&mut Self, Id, u32) -> Id) -> Id {
        let mut node = self.node(id);
        for position in 0..node.arity.into() {
            node.children[position] = deep(|| change(self, node.children[position], node.binds(position)));
        }
        self.remake(id, node.children())
    }

    pub fn unknown(&mut self, ty: Option<Type>, is_function: bool) -> Id {
        self.unknowns += 1;
        self.make(Operator::Unknown { number: self.unknowns, is_function }, ty, &[])
    }

    pub fn call(&mut self, function: Id, argument: Id) -> Id {
        let [_, result] = super::interpreter::parts(self.ty(function));
        self.make(Operator::App, result, &[function, argument])
    }

    /// The body of a binder, with the closed `value` for its variable.
    pub fn substitute(&mut self, body: Id, value: Id) -> Id {
        if let Some(known) = self.instances.get(&(body, value)) {
            return *known;
        }
        let instance = self.substitute_at(body, 0, value);
        self.instances.insert((body, value), instance);
        instance
    }

    fn substitute_at(&mut self, id: Id, index: u32, value: Id) -> Id {
        if self.summary(id).reach <= index {
            return id;
        }
        if let Operator::Var(_) = self.op(id) {
            self.is_well_typed &= self.ty(id) == self.ty(value);
            return value;
        }
        self.map(id, |graph, child, bound| graph.substitute_at(child, index + bound, value))
    }

    /// The term with other values for some of its unknowns. `values` also remembers the work done.
    pub fn replace(&mut self, id: Id, values: &mut FxHashMap<Id, Id>) -> Id {
        self.visit(1 + self.unknowns(id).len() / 2);
        if let Some(known) = values.get(&id) {
            self.is_well_typed &= self.ty(id) == self.ty(*known);
            return *known;
        }
        if !self.unknowns(id).iter().any(|unknown| values.contains_key(unknown)) {
            return id;
        }
        let replaced = self.map(id, |graph, child, _| graph.replace(child, values));
        values.insert(id, replaced);
        replaced
    }
}
