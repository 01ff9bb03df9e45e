//! Compares two terms or two components; those of λτ in the source, erased, and compiled.
//!
//! Components are compared as functions of their imports, which is all that a context can make of them.

use super::observed::Observed;
use super::question::{Question, compare};
use super::verdict::Verdict;
use super::witness::Witness;
use crate::eval::{Conditions, Interrupted, Run, run};
use crate::paper::backtranslation::backtranslate;
use crate::paper::calculus::build::{abstraction, app, hole, let_in};
use crate::paper::calculus::{Index, Kind, Language, Level, Source, Target, Term, Type};
use crate::paper::compiler::{Component, Import, erase};
use crate::tools::levels::{Experiment, Least, Places};

pub struct Comparison {
    pub source: Verdict<Source>,
    pub erased: Verdict<Target>,
    pub compiled: Verdict<Target>,
    /// For a context that tells the compiled terms apart: its back-translation on each term.
    pub back_translated: Option<(Level, [Run<Source>; 2])>,
    /// Whether that context ends only with this compiler, and not with the paper's.
    pub is_past_a_check: bool,
    /// Whether the terms are of λτμ, of which the paper's theorems say nothing.
    pub has_recursion: bool,
}

/// Compares two λτ components of one type and with the same imports three ways, in about `milliseconds` at most.
pub fn compare_all(
    components: &[Component<Source>; 2],
    milliseconds: u64,
    conditions: Conditions,
) -> Result<Comparison, Interrupted> {
    let ((terms, ty), dialect) = (as_functions(components), conditions.dialect);
    let mut source = compare(&terms, ty, milliseconds * 55 / 100, conditions)?;
    let has_recursion = ty.is_some_and(Type::has_recursion) || terms.iter().any(Term::has_recursion);
    let is_settled = matches!(source, Verdict::Equivalent(_)) && dialect.is_fully_abstract(has_recursion);
    let theorem = if components[0].imports.is_empty() { "6.2" } else { "7.6" };
    let in_target = |components: [Component<Target>; 2], is_settled| {
        let (terms, _) = as_functions(&components);
        let known =
            source.witness().map(|witness| Witness::confirm(&erase(&witness.context), &terms, conditions));
        let verdict = match known.transpose()?.flatten() {
            Some(witness) => Verdict::Different(witness),
            None if is_settled => {
                Question::new(&terms, None, conditions)?.attack(theorem, milliseconds * 3 / 100)?
            }
            None => compare(&terms, None, milliseconds * 15 / 100, conditions)?,
        };
        linked(verdict, &components, conditions)
    };
    let erased = in_target(components.each_ref().map(Component::erase), false)?;
    let compiled =
        in_target(components.each_ref().map(|component| component.compile(dialect.variant)), is_settled)?;
    source = linked(source, components, conditions)?;

    let (mut back_translated, mut is_past_a_check) = (None, false);
    if let Some(Witness { context, runs }) =
        compiled.witness().filter(|it| !it.context.powers().has_effects())
    {
        let imports: Vec<Index> = (0..components[0].imports.len() as u32).rev().map(Index).collect();
        let experiments = components.clone().map(|program| Experiment {
            context: context.clone(),
            program,
            imports: imports.clone(),
            dialect,
            places: Places::default(),
        });
        let ending = usize::from(runs[0].value().is_none());
        let least = experiments[ending].analyse(conditions)?.least();
        is_past_a_check = least == Least::Never;
        if let Least::Level(n) = least {
            back_translated = Some((
                n,
                [run(&experiments[0].source(n), conditions)?, run(&experiments[1].source(n), conditions)?],
            ));
            if let (Verdict::Unknown(_), []) = (&source, &imports[..]) {
                let context = backtranslate(components[0].source_type(), n.into(), context, dialect.variant);
                source = Witness::confirm(&context, &terms, conditions)?.map_or(source, Verdict::Different);
            }
        }
    }
    Ok(Comparison { source, erased, compiled, back_translated, is_past_a_check, has_recursion })
}

/// Compares two components of one language, with the same imports.
pub fn compare_components<L: Observed>(
    components: &[Component<L>; 2],
    milliseconds: u64,
    conditions: Conditions,
) -> Result<Verdict<L>, Interrupted> {
    let (terms, ty) = as_functions(components);
    linked(compare(&terms, ty, milliseconds, conditions)?, components, conditions)
}

fn as_functions<L: Language>(components: &[Component<L>; 2]) -> ([Term<L>; 2], Option<Type>) {
    let imports = &components[0].imports;
    let ty = imports.iter().rfold(components[0].ty, |ty, import| Some(Type::function(import.ty?, ty?)));
    (components.each_ref().map(|component| abstracted(component.term.clone(), imports)), ty)
}

fn abstracted<L: Language>(body: Term<L>, imports: &[Import]) -> Term<L> {
    imports.iter().rfold(body, |body, import| abstraction(import.binder(), import.ty, body))
}

/// The verdict with a context for the components themselves: one that binds each import around its hole.
fn linked<L: Observed>(
    verdict: Verdict<L>,
    components: &[Component<L>; 2],
    conditions: Conditions,
) -> Result<Verdict<L>, Interrupted> {
    let (Some(witness), imports @ [_, ..]) = (verdict.witness(), &components[0].imports[..]) else {
        return Ok(verdict);
    };
    let general = witness.context.plug(&abstracted(hole(), imports));
    let terms = components.each_ref().map(|component| component.term.clone());
    let context = with_lets(&witness.context, imports).unwrap_or(general.clone());
    let confirmed = Witness::confirm(&context, &terms, conditions)?;
    Ok(Verdict::Different(
        confirmed.unwrap_or_else(|| Witness { context: general, runs: witness.runs.clone() }),
    ))
}

/// Where the context calls its hole on a closed value for each import, `let import = value in []`.
fn with_lets<L: Language>(context: &Term<L>, imports: &[Import]) -> Option<Term<L>> {
    let (mut arguments, mut head) = (Vec::new(), context);
    while let Kind::App(function, argument) = head.kind() {
        arguments.insert(0, argument.clone());
        head = function;
    }
    let (given, rest) = arguments.split_at_checked(imports.len()).unwrap_or_default();
    if matches!(head.kind(), Kind::Hole) && !given.is_empty() && given.iter().all(Term::is_closed) {
        let bound = imports
            .iter()
            .zip(given)
            .rfold(hole(), |body, (import, value)| let_in(import.name, import.ty, value.clone(), body));
        return Some(rest.iter().cloned().fold(bound, app));
    }
    let (position, (inner, _)) = context.children().enumerate().find(|(_, (child, _))| child.holes() > 0)?;
    Some(context.with_child(position, &crate::paper::calculus::deep(|| with_lets(inner, imports))?))
}
