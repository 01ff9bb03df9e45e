//! The parts of a pattern for `emulate`, and where a clause's body uses them.

use super::template::{Stencil, Template, Unfit};
use crate::paper::calculus::{Binder, Helper, Kind, Part, Precision, Target, Term, Type, deep};

/// Each repeat multiplies the size of an emulation, once for each form around it.
const MOST_REPEATS: usize = 4;

/// A use of a part, and whether its variable is still to be bound.
type Use = (Part, bool);

impl Template {
    /// Finds the binder of each part's variable: the nearest one of that name. No other binder captures anything.
    pub(super) fn bind_parts(&mut self) -> Result<(), Unfit> {
        let uses = self.bind()?;
        uses.iter().try_for_each(|&(part, is_free)| match self.uses(part.position) {
            _ if is_free => Err(Unfit::Unbound(part)),
            ..=MOST_REPEATS => Ok(()),
            _ if part.position.is_none() => Ok(()),
            _ => Err(Unfit::Repeated(part)),
        })
    }

    fn bind(&mut self) -> Result<Vec<Use>, Unfit> {
        if let Stencil::Part(part) = self.node {
            return Ok(vec![(part, part.variable.is_some())]);
        }
        let mut all = Vec::new();
        for (position, child) in self.children.iter_mut().enumerate() {
            let mut uses = deep(|| child.bind())?;
            let binder = self.node.binder(position).filter(|it| it.is_visible());
            let binds = |(part, is_free): &&Use| *is_free && part.variable == binder.map(|it| it.name);
            if let Some(&(part, _)) = uses.iter().find(binds) {
                if binder.and_then(|it| it.ty).is_some_and(|ty| ty != Type::uval(Precision::N)) {
                    return Err(Unfit::Unbound(part));
                }
                if let Some((other, _)) = uses.iter().find(|it| !binds(it)) {
                    return Err(Unfit::Entangled(*other));
                }
                child.scope_of = part.position;
                uses.iter_mut().for_each(|(_, is_free)| *is_free = false);
            }
            all.extend(uses);
        }
        Ok(all)
    }

    /// How often the part at `position` stands in this.
    pub fn uses(&self, position: Option<usize>) -> usize {
        let own = matches!(self.node, Stencil::Part(part) if part.position == position);
        usize::from(own) + self.children.iter().map(|child| deep(|| child.uses(position))).sum::<usize>()
    }

    /// Whether this is a value, given which of the parts' emulations are.
    pub fn is_value(&self, part_is_value: &dyn Fn(usize) -> bool) -> bool {
        use Stencil as S;
        match self.node {
            S::Unit | S::Bool(_) | S::Var(_) | S::Lam(_) => true,
            S::Pair | S::Inj(..) | S::Tagged(..) | S::Fold(_) => {
                self.children.iter().all(|child| deep(|| child.is_value(part_is_value)))
            }
            S::Helper(helper) | S::Captured(helper) => !matches!(helper, Helper::Omega(..)),
            S::Part(part) => part.position.is_some_and(part_is_value),
            S::App
            | S::Proj(_)
            | S::Case(_)
            | S::If
            | S::Seq
            | S::Fix(_)
            | S::Unfold
            | S::Wrong
            | S::Operation(_) => false,
        }
    }

    pub fn size(&self) -> usize {
        1 + self.children.iter().map(|child| deep(|| child.size())).sum::<usize>()
    }

    /// Whether `u` has the form of this pattern.
    pub(super) fn fits(&self, u: &Term<Target>) -> bool {
        match (self.node, u.kind()) {
            (Stencil::Part(_), Kind::Name(_)) => u.part().is_some_and(|part| part.position.is_none()),
            (Stencil::Bool(a), Kind::Bool(b)) => a == *b,
            (Stencil::Proj(a), Kind::Proj(b, _)) | (Stencil::Inj(a, _), Kind::Inj(b, ..)) => a == *b,
            (Stencil::Part(_), Kind::Var(_))
            | (Stencil::Unit, Kind::Unit)
            | (Stencil::Lam(_), Kind::Lam(..))
            | (Stencil::App, Kind::App(..))
            | (Stencil::Pair, Kind::Pair(..))
            | (Stencil::Case(_), Kind::Case(..))
            | (Stencil::If, Kind::If(..))
            | (Stencil::Seq, Kind::Seq(..))
            | (Stencil::Wrong, Kind::Wrong(())) => true,
            _ => false,
        }
    }
}

impl Stencil {
    /// The binder above the child at `position`.
    pub(super) fn binder(self, position: usize) -> Option<Binder> {
        match (self, position) {
            (Stencil::Lam(x), _) | (Stencil::Case([x, _]), 1) | (Stencil::Case([_, x]), 2) => Some(x),
            _ => None,
        }
    }
}
