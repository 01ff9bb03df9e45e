//! From terms to nodes. Definitions are opened at once; the paper's helpers, which can be huge, on demand.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Abandoned, Attempt, Graph, Id, Op};
use crate::calculus::build::untagged;
use crate::calculus::{Helper, Index, Kind, Label, Language, Side, Term, Type, deep};
use crate::equivalence::interpreter::parts;
use crate::equivalence::observed::Observed;

/// The names that have been met.
pub(super) struct Folded<L: Language> {
    /// By address. Each name is kept, so that its address is not used again.
    nodes: FxHashMap<usize, (Term<L>, Id)>,
    /// For each [`Op::Name`], the name and, once it is opened, its definition.
    helpers: Vec<(Term<L>, Option<Id>)>,
}

/// A larger term is not worth typing again.
const LARGEST: u32 = 50_000;

impl<L: Language> Default for Folded<L> {
    fn default() -> Self {
        Folded { nodes: FxHashMap::default(), helpers: Vec::new() }
    }
}

impl<L: Language> Folded<L> {
    pub(super) fn is_value(&self, number: u32) -> bool {
        self.helpers[number as usize].0.is_value()
    }
}

impl<L: Observed> Graph<'_, '_, L> {
    /// The node of a closed term, which in λτ has type `ty`.
    pub fn add(&mut self, term: &Term<L>, ty: Option<Type>) -> Attempt<Id> {
        if term.size() > LARGEST || !term.is_closed() {
            return Err(Abandoned::TooLarge);
        }
        self.visit(4 * term.size() as usize);
        self.pay()?;
        let sums = L::injection_types(term, ty).ok_or(Abandoned::TooLarge)?.into_iter();
        Lowering { graph: self, scope: Vec::new(), sums }.term(term)
    }

    /// The node with the helpers at its root opened.
    pub fn open(&mut self, mut id: Id) -> Attempt<Id> {
        while let Op::Name(number) = self.op(id) {
            id = match self.folded.helpers[number as usize].clone() {
                (_, Some(definition)) => definition,
                (name, None) => self.definition(&name)?,
            };
            self.folded.helpers[number as usize].1 = Some(id);
        }
        Ok(id)
    }

    fn definition(&mut self, name: &Term<L>) -> Attempt<Id> {
        let named = name.named().expect("only a name has a definition");
        deep(|| self.add(named.unfold(), named.ty))
    }

    fn name(&mut self, name: &Term<L>) -> Attempt<Id> {
        let named = name.named().expect("this is a name");
        let address = Rc::as_ptr(named).addr();
        if let Some((_, id)) = self.folded.nodes.get(&address) {
            return Ok(*id);
        }
        let id = if named.omega().is_some() {
            self.make(Op::Fail, named.ty, &[])
        } else if is_small(&named.label) {
            self.definition(name)?
        } else {
            self.folded.helpers.push((name.clone(), None));
            self.make(Op::Name(self.folded.helpers.len() as u32 - 1), named.ty, &[])
        };
        self.folded.nodes.insert(address, (name.clone(), id));
        Ok(id)
    }
}

fn is_small(label: &Label) -> bool {
    match label {
        Label::Def(_) | Label::Helper(Helper::Z { .. } | Helper::Unk(_)) => true,
        Label::Erase(term) => term.named().is_some_and(|named| is_small(&named.label)),
        Label::Helper(_) | Label::Emulate(..) => false,
    }
}

struct Lowering<'g, 'a, 'l, L: Language> {
    graph: &'g mut Graph<'a, 'l, L>,
    scope: Vec<Option<Type>>,
    /// The types of the injections still to come. Every other type follows from those below it.
    sums: std::vec::IntoIter<Type>,
}

impl<L: Observed> Lowering<'_, '_, '_, L> {
    fn term(&mut self, term: &Term<L>) -> Attempt<Id> {
        deep(|| self.form(term))
    }

    fn form(&mut self, term: &Term<L>) -> Attempt<Id> {
        let typed = |ty: Type| L::TYPED.map(|_| ty);
        let (op, ty, children) = match term.kind() {
            Kind::Unit => (Op::Unit, typed(Type::unit()), vec![]),
            Kind::Bool(b) => (Op::Bool(*b), typed(Type::bool()), vec![]),
            Kind::Var(Index(index)) => {
                (Op::Var(*index), self.scope[self.scope.len() - 1 - *index as usize], vec![])
            }
            Kind::Wrong(_) => (Op::Fail, None, vec![]),
            Kind::Name(_) => return self.graph.name(term),
            Kind::Ascribe(_, term, _) | Kind::Fold(_, _, term) | Kind::Unfold(_, term) => {
                return self.term(term);
            }
            Kind::Hole => return Err(Abandoned::TooLarge),
            Kind::Lam(_, ty, body) => return self.lambda(*ty, body),
            Kind::App(function, argument) => {
                let [function, argument] = match function.kind() {
                    Kind::Lam(_, None, body) => {
                        let bound = self.term(argument)?;
                        [self.lambda(self.graph.ty(bound), body)?, bound]
                    }
                    _ => [self.term(function)?, self.term(argument)?],
                };
                return Ok(self.graph.call(function, argument));
            }
            Kind::Pair(a, b) => {
                let (a, b) = (self.term(a)?, self.term(b)?);
                (
                    Op::Pair,
                    self.graph.ty(a).zip(self.graph.ty(b)).map(|(a, b)| Type::product(a, b)),
                    vec![a, b],
                )
            }
            Kind::Proj(side, pair) => {
                let pair = self.term(pair)?;
                (Op::Proj(*side), parts(self.graph.ty(pair))[*side as usize], vec![pair])
            }
            Kind::Inj(side, level, content) => {
                if let (Some(n), Some((tag, content))) = (level, untagged(term, |term| term)) {
                    let content = self.term(content)?;
                    return Ok(self.tagged(
                        &tag.path(*n).collect::<Vec<_>>(),
                        typed(Type::uval(n + 1)),
                        content,
                    ));
                }
                let content = self.term(content)?;
                (Op::Inj(*side), self.sums.next(), vec![content])
            }
            Kind::Case(sum, [(_, left), (_, right)]) => {
                let sum = self.term(sum)?;
                let [a, b] = parts(self.graph.ty(sum));
                let (left, right) = (self.under(a, left)?, self.under(b, right)?);
                (Op::Case, self.graph.ty(left), vec![sum, left, right])
            }
            Kind::If(condition, then, otherwise) => {
                let children = vec![self.term(condition)?, self.term(then)?, self.term(otherwise)?];
                (Op::If, self.graph.ty(children[1]), children)
            }
            Kind::Seq(first, then) => {
                let children = vec![self.term(first)?, self.term(then)?];
                (Op::Seq, self.graph.ty(children[1]), children)
            }
            Kind::Fix(_, _, functional) => {
                let functional = self.term(functional)?;
                (Op::Fix, parts(self.graph.ty(functional))[0], vec![functional])
            }
        };
        Ok(self.graph.make(op, ty, &children))
    }

    fn lambda(&mut self, argument: Option<Type>, body: &Term<L>) -> Attempt<Id> {
        if L::TYPED.is_some() && argument.is_none() {
            return Err(Abandoned::TooLarge);
        }
        let body = self.under(argument, body)?;
        let ty = argument.zip(self.graph.ty(body)).map(|(argument, result)| Type::function(argument, result));
        Ok(self.graph.make(Op::Lam, ty, &[body]))
    }

    fn under(&mut self, ty: Option<Type>, body: &Term<L>) -> Attempt<Id> {
        self.scope.push(ty);
        let body = self.term(body);
        self.scope.pop();
        body
    }

    fn tagged(&mut self, path: &[Side], ty: Option<Type>, content: Id) -> Id {
        let Some((side, rest)) = path.split_first() else { return content };
        let inner = self.tagged(rest, parts(ty)[*side as usize], content);
        self.graph.make(Op::Inj(*side), ty, &[inner])
    }
}
