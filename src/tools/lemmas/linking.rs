//! The statements about components and linking: section 7.

use super::emulating::Arrangement;
use super::trial::{Query, Tested, Trial};
use crate::paper::calculus::build::{abstraction, app, binder, let_in, proj, var};
use crate::paper::calculus::{Index, Side, Source, Symbol, Target, Term, Type};
use crate::paper::compiler::{self, Component, LinkPart, erase, link};
use crate::tools::levels::{Experiment, Places};

fn untyped_link(parts: [LinkPart<Target>; 2]) -> Term<Target> {
    link(parts.into()).ok().expect("any two λu components link")
}

impl Trial<'_> {
    fn compiled_components(self) -> [Component<Target>; 2] {
        self.case.components().map(|it| it.compile(self.variant()))
    }

    /// `link(a, b)`, and its type.
    fn source_link(self) -> (Term<Source>, Type) {
        let linked = link(self.case.components().map(|it| LinkPart::new(None, it)).into());
        (
            linked.ok().expect("generated components fit each other"),
            Type::product(self.case.ty, self.case.import),
        )
    }

    /// `link(compile(a), compile(b))`.
    fn target_link(self) -> Term<Target> {
        untyped_link(self.compiled_components().map(|it| LinkPart::new(None, it)))
    }
}

/// The component a, linked with an attacker inside a context.
pub fn attacked(trial @ Trial { case, .. }: Trial) -> Arrangement {
    let context = case.c.plug(&untyped_link([LinkPart::hole(), LinkPart::new(None, case.attacker())]));
    let [program, _] = case.components();
    Arrangement {
        target: context.plug(&program.compile(trial.variant()).term),
        experiment: Experiment {
            context,
            program,
            imports: vec![Index(0)],
            dialect: trial.conditions.dialect,
            places: Places::default(),
        },
        entry: ":back C[link([], evil)], a",
    }
}

pub fn extra_confine(trial @ Trial { case, .. }: Trial) -> Tested {
    let open = app(case.f.clone(), var(0));
    let confined = app(compiler::confine(case.import, trial.variant()), var(0));
    let target = app(abstraction(binder("x"), None, erase(&open)), confined);
    let text = "x: S |- f x, (\\x. erase(f x)) (confine[S] x) : T";
    trial.related(Query::new(open, target, case.ty, text.into()).assuming("x", case.import), trial.index())
}

pub fn compile_component(trial @ Trial { case, .. }: Trial) -> Tested {
    let ([compiled, _], other) = (trial.compiled_components(), Symbol::new("other"));
    let import = proj(Side::Right, trial.source_link().0);
    let in_context = trial.agree_in_context(
        &let_in(other, case.import, import.clone(), case.a.clone()),
        &let_in(other, case.import, erase(&import), compiled.term.clone()),
        ["let other = link(a, b).2 in a", "let other = erase(link(a, b).2) in compile(a)"],
    )?;
    let question = Query::new(case.a.clone(), compiled.term, case.ty, "other: S |- a, compile(a) : T".into());
    Ok(in_context.and(trial.related(question.assuming("other", case.import), trial.index())?))
}

pub fn modularity(trial @ Trial { case, .. }: Trial) -> Tested {
    let (linked, ty) = trial.source_link();
    let together = compiler::compile(&linked, ty, trial.variant());
    let entries = [":target C[compile(link(a, b))]", ":target C[link(compile(a), compile(b))]"];
    trial.agree(&case.c.plug(&together), &case.c.plug(&trial.target_link()), entries)
}

pub fn linking(trial: Trial) -> Tested {
    let ((source, ty), target) = (trial.source_link(), trial.target_link());
    let in_context = trial.agree_in_context(
        &proj(Side::Left, source.clone()),
        &proj(Side::Left, target.clone()),
        ["link(a, b).1", "link(compile(a), compile(b)).1"],
    )?;
    let question = Query::new(source, target, ty, "link(a, b), link(compile(a), compile(b)) : T * S".into());
    // Linking itself takes some steps, and each call through the link more.
    let mut index = trial.index();
    index.world *= 4;
    Ok(in_context.and(trial.related(question, index)?))
}
