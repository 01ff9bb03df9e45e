//! Does a well-typed context see what it saw in λτ?

use super::endings::Party;
use super::route::Route;
use super::{Attempted, Probed, Specimen, Yield};
use crate::eval::{Conditions, Interrupted, Run, run};
use crate::paper::calculus::typing::{has_type, takes};
use crate::paper::calculus::{Shape, Source, Target, Term, Type};
use crate::paper::compiler::{compile, erase};
use crate::tools::generation::{Generator, shrink, tidy};

pub struct Miscompilation {
    pub ty: Type,
    pub term: Term<Source>,
    pub context: Term<Source>,
    pub source: Run<Source>,
    pub target: Run<Target>,
}

pub fn probe(probe: &Specimen, conditions: Conditions) -> Probed<Miscompilation> {
    let (ty, terms, contexts) = match probe {
        Specimen::Route(route) => {
            (route.ty, route.faithful(Party::Value), Route::faithful(route, Party::Context))
        }
        Specimen::Listed(_) => return Ok(Yield::default()),
        Specimen::Random(seed) => {
            let mut generator = Generator::new(*seed);
            let ty = generator.ty(3);
            (ty, vec![generator.source(ty, 4)], vec![generator.context(ty), generator.context(ty)])
        }
    };
    let mut tried = Yield::default();
    for (term, context) in terms.iter().flat_map(|term| contexts.iter().map(move |context| (term, context))) {
        if tried.add(Miscompilation::confirm(ty, term, context, conditions)?) {
            break;
        }
    }
    Ok(tried)
}

impl Miscompilation {
    fn confirm(
        ty: Type,
        term: &Term<Source>,
        context: &Term<Source>,
        conditions: Conditions,
    ) -> Result<Attempted<Self>, Interrupted> {
        let source = run(&context.plug(term), conditions)?;
        let target = run(&erase(context).plug(&compile(term, ty, conditions.dialect.variant)), conditions)?;
        let shapes = [
            source.value().map(|it| Shape::of(it, Shape::LIMIT)),
            target.value().map(|it| Shape::of(it, Shape::LIMIT)),
        ];
        if source.ends().is_none() || target.ends().is_none() {
            return Ok(Attempted::Undecided);
        }
        let differ = shapes[0] != shapes[1];
        Ok(differ
            .then(|| Miscompilation { ty, term: term.clone(), context: context.clone(), source, target })
            .into())
    }

    pub fn shrunk(self, conditions: Conditions) -> Result<Self, Interrupted> {
        let confirm = |term: &_, context: &_| Miscompilation::confirm(self.ty, term, context, conditions);
        let context = shrink(self.context.clone(), |it| {
            Ok(takes(it, self.ty) && confirm(&self.term, it)?.witness().is_some())
        })?;
        let term = shrink(self.term.clone(), |it| {
            Ok(has_type(it, self.ty) && confirm(it, &context)?.witness().is_some())
        })?;
        Ok(confirm(&tidy(&term), &tidy(&context))?.witness().unwrap_or(self))
    }
}
