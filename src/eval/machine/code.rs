//! The code of one run, which grows as names are entered, and what ties it back to terms.

#![expect(
    clippy::wildcard_enum_match_arm,
    reason = "a helper that is not named here has no shortcut, and a form is walked by its children"
)]

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::op::{BUILT_IN, Op, Pc, WRAPPED};
use crate::eval::heap::MEMORY_LIMIT;
use crate::paper::calculus::{
    Guard, Helper, Index, Kind, Language, Precision, Span, Term, Type, Variant, deep,
};
use crate::paper::dialect::Dialect;

pub struct Code<L: Language> {
    pub dialect: Dialect,
    pub ops: Vec<Op>,
    pub capture_lists: Vec<u32>,
    pub largest_frame: u32,
    pub cells: u32,
    /// In the order of their instructions.
    pub sites: Vec<Site<L>>,
    pub functions: FxHashMap<Pc, Function<L>>,
    /// Lambdas whose instruction is waiting for their code.
    pub waiting: Vec<(Pc, Function<L>, Mode)>,
    /// In the analysis, the term in the context's hole.
    pub program: Option<Term<L>>,
    /// Whether the code also says where each value is made, for the story of a lost one.
    pub has_provenance: bool,
    pub chunks: Vec<Chunk<L>>,
    /// If not, conversions run as their own code does.
    pub joins_conversions: bool,
    /// Even an empty list is an allocation, so all share this one.
    pub no_captures: Captures,
    chunk_numbers: FxHashMap<(usize, Mode), usize>,
    free_variables: FxHashMap<usize, Rc<[Index]>>,
    /// The total length of `free_variables`, which can be quadratic in the nesting of lambdas.
    captured: usize,
}

/// Which of the analysis's rules apply to a piece of code.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Mode {
    /// An ordinary run.
    Plain,
    Context,
    Program,
    /// `protect` standing for `inject`, or `confine` for `extract`, at this depth.
    Crossing(Guard, u32),
    /// The same at a `mu`, where the wrapper only hands its argument on, at the same depth.
    Passing(Guard, u32),
}

/// An instruction at which a run can stop, or need a level.
pub struct Site<L: Language> {
    pub pc: Pc,
    pub term: Term<L>,
    pub mode: Mode,
    /// The steps taken before it that have not been charged yet.
    pub uncharged: u32,
    pub is_tail: bool,
}

#[derive(Clone)]
pub enum Function<L: Language> {
    /// A lambda or a name for one, and the free variables that its closures capture.
    Lambda(Term<L>, Captures),
    /// The `λy. fix f y` of this `fix` node, which captures f.
    Unrolled(Term<L>),
    /// No function, but the value of this `fold` node. It captures its content, and is never called.
    Folded(Term<L>),
}

/// The free variables of a lambda, in order.
#[derive(Clone, Default)]
pub struct Captures {
    pub indices: Rc<[Index]>,
    /// In λτ, the type of each. A word does not know its type, so these are what it is read back at.
    pub types: Option<Rc<[Type]>>,
}

impl Captures {
    pub fn position(&self, variable: Index) -> usize {
        self.indices.partition_point(|captured| *captured < variable)
    }

    pub fn ty(&self, position: usize) -> Option<Type> {
        self.types.as_ref()?.get(position).copied()
    }
}

/// A name, or a large shared term: compiled once, when it is first entered.
pub struct Chunk<L: Language> {
    pub term: Term<L>,
    pub mode: Mode,
    pub entry: Pc,
    /// Until it is compiled, the instructions that point at its `Load`.
    pub users: Option<Vec<Pc>>,
}

impl<L: Language> Code<L> {
    pub fn new(program: Option<&Term<L>>, has_provenance: bool, dialect: Dialect) -> Self {
        let mut ops = Vec::with_capacity(32);
        ops.extend(BUILT_IN);
        Code {
            dialect,
            ops,
            capture_lists: Vec::new(),
            largest_frame: 8,
            captured: 0,
            cells: 0,
            sites: Vec::new(),
            functions: FxHashMap::default(),
            waiting: Vec::new(),
            program: program.cloned(),
            has_provenance,
            chunks: Vec::new(),
            joins_conversions: true,
            no_captures: Captures::default(),
            chunk_numbers: FxHashMap::default(),
            free_variables: FxHashMap::default(),
        }
    }

    pub fn here(&self) -> Pc {
        self.ops.len() as Pc
    }

    /// Roughly the memory that lazily made code holds, the terms it unfolded included.
    pub fn words(&self) -> usize {
        self.chunks.len() * 64 + self.captured / 2
    }

    pub fn site(&self, pc: usize) -> &Site<L> {
        &self.sites[self.sites.partition_point(|site| (site.pc as usize) < pc)]
    }

    /// Where the user wrote the call at `pc`; 0 is no call.
    pub fn call_place(&self, pc: Pc) -> Option<Span> {
        (pc != 0).then(|| self.site(pc as usize).term.origin().span().cloned())?
    }

    /// How many slots a call to `entry` fills: the argument and the captures.
    pub fn entry_words(&self, entry: Pc) -> usize {
        match self.functions.get(&entry) {
            Some(Function::Lambda(_, captures)) => 1 + captures.indices.len(),
            Some(Function::Unrolled(_) | Function::Folded(_)) => 2,
            None if entry == WRAPPED => 4,
            None => 1,
        }
    }

    /// Points the instruction at `user` to the code of the closed `term`.
    pub fn refer(&mut self, user: Pc, term: &Term<L>, mode: Mode) {
        let identity = term.named().map_or(term.address(), |named| Rc::as_ptr(named).addr());
        let number = *self.chunk_numbers.entry((identity, mode)).or_insert(self.chunks.len());
        if number == self.chunks.len() {
            self.chunks.push(Chunk { term: term.clone(), mode, entry: 0, users: Some(Vec::new()) });
        }
        let chunk = &mut self.chunks[number];
        self.ops[user as usize].point_at(chunk.entry);
        if let Some(users) = &mut chunk.users {
            users.push(user);
        }
    }

    /// If `name` is a conversion that can be crossed at once, or the erasure of one: the level that it starts
    /// from, and whether it goes up.
    pub fn conversion(&self, name: &Term<L>) -> Option<(u32, bool)> {
        const ONE: Precision = Precision::Level(1);
        let (from, is_up) = match name.named()?.helper().filter(|_| self.joins_conversions)? {
            Helper::Upgrade(Precision::Level(n), ONE, Variant::PAPER) => (n, true),
            Helper::Downgrade(Precision::Level(n), ONE, Variant::PAPER) => (n + 1, false),
            _ => return None,
        };
        Some((u32::try_from(from).ok()?, is_up))
    }

    /// The free variables of a lambda, in order. Inner lambdas are asked once.
    pub fn captures(&mut self, lambda: &Term<L>) -> Rc<[Index]> {
        // Past the memory limit the code will not be run, so it need not be right.
        if lambda.reach() == 0 || self.words() > MEMORY_LIMIT {
            return Rc::default();
        }
        if let Some(known) = self.free_variables.get(&lambda.address()) {
            return Rc::clone(known);
        }
        let mut free = Vec::new();
        self.gather_children(lambda, 0, &mut free);
        if self.words() > MEMORY_LIMIT {
            return Rc::default();
        }
        free.sort();
        free.dedup();
        self.captured += free.len();
        Rc::clone(self.free_variables.entry(lambda.address()).or_insert(free.into()))
    }

    fn gather_children(&mut self, term: &Term<L>, bound: u32, free: &mut Vec<Index>) {
        let is_applied = |position| position == 0 && matches!(term.kind(), Kind::App(..));
        for (position, (child, binder)) in term.children().enumerate() {
            let bound = bound + u32::from(binder.is_some());
            let outer = |Index(index): &Index| index.checked_sub(bound).map(Index);
            deep(|| match child.kind() {
                _ if child.reach() <= bound => {}
                Kind::Var(index) => free.extend(outer(index)),
                // A lambda applied on the spot makes no closure, so a chain of them stays linear.
                Kind::Lam(..) if !is_applied(position) => {
                    free.extend(self.captures(child).iter().filter_map(outer))
                }
                _ => self.gather_children(child, bound, free),
            });
        }
    }
}
