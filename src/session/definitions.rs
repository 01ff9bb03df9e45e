//! Entries that give a name its meaning: `def`, `type`, `component`, and terms, which set `it`.

use std::sync::LazyLock;

use super::report::{Evaluation, Listed, Note};
use super::{Handled, Report, Session};
use crate::eval::reading::Reading;
use crate::eval::{Conditions, Interrupted, Run, run};
use crate::paper::backtranslation::with_tag_names;
use crate::paper::calculus::typing::Typing;
use crate::paper::calculus::{Lang, Language, Source, Span, Symbol, Target, Term, Type};
use crate::paper::compiler::compile;
use crate::syntax::elaboration::Elaborate;
use crate::syntax::elaboration::Reliance;
use crate::syntax::environment::{BackTranslation, Definition, Meaning};
use crate::syntax::grammar::{Argument, Diagnostic, Expr, Name, TypeExpr};
use crate::tools::levels::{Analysis, AtLevel, Experiment, Places};

impl Session {
    pub(super) fn evaluate_source(&mut self, expr: &Expr, entry: &Span, conditions: Conditions) -> Handled {
        let mut elaborator = self.elaborator();
        let (program, variant) = (elaborator.program::<Source>(expr)?, self.environment.dialect.variant);
        let source = run(&program.term, conditions)?;
        let target = run(&compile(&program.term, program.ty(), variant), conditions)?;
        let made_from = if source.value().is_none() { elaborator.back_translation(expr) } else { None };
        let analysis = made_from.map(|back| analyse(&back, &source, expr, conditions)).transpose()?.flatten();
        let blamed = analysis.as_ref().filter(|(at, _)| at.blame().is_some());
        let story = blamed.map(|(at, analysis)| analysis.story(at, conditions)).transpose()?.flatten();
        let (reliance, typing) = (elaborator.reliance, program.typing.expect("a λτ term has a type"));
        let tagged = source
            .value()
            .map(|value| with_tag_names(value, typing.ty, &mut { self.settings.nodes as usize }));
        let results = [self.remember(tagged.as_ref(), Some(typing)), self.remember(target.value(), None)];
        self.journal.evaluation(Lang::Source, entry, reliance, results.into_iter().flatten());
        let reading = source.value().and_then(|value| Reading::of_typed(value, typing.ty));
        Ok(Report::Source(Box::new(Evaluation { typing, source, reading, target, analysis, story })))
    }

    pub(super) fn evaluate_target(&mut self, expr: &Expr, entry: &Span, conditions: Conditions) -> Handled {
        let mut elaborator = self.elaborator();
        let target = run(&elaborator.program::<Target>(expr)?.term, conditions)?;
        let reliance = elaborator.reliance;
        let results = self.remember(target.value(), None);
        self.journal.evaluation(Lang::Target, entry, reliance, results);
        let reading = target.value().and_then(|value| self.numeral(value));
        Ok(Report::Target { run: target, entry: entry.clone(), reading })
    }

    /// λu has no types to say that a value is a numeral, so only the prelude makes it one.
    pub(super) fn numeral(&self, value: &Term<Target>) -> Option<Reading> {
        (self.prelude_definitions > 0).then(|| Reading::of_numeral(value))?
    }

    /// Makes a whole value `it`, and gives its language if so.
    fn remember<L: Elaborate>(&mut self, value: Option<&Term<L>>, typing: Option<Typing>) -> Option<Lang> {
        static IT: LazyLock<Symbol> = LazyLock::new(|| Symbol::new("it"));
        let (it, value) = (*IT, value.filter(|value| value.is_closed())?);
        let meaning = Meaning::Term(Term::definition(it, typing.map(|typing| typing.ty), value.clone()));
        let earlier = L::namespace_mut(&mut self.environment)
            .insert(it, Definition { meaning, typing, back_translation: None, number: None });
        if let Some(Definition { meaning: Meaning::Term(earlier), .. }) = earlier {
            earlier.unshare_erasure();
        }
        Some(L::LANG)
    }

    pub(super) fn define<L: Elaborate>(&mut self, name: &Name, expr: &Expr, entry: &Span) -> Handled {
        let mut elaborator = self.elaborator();
        let checked = elaborator.checked::<L>(expr)?;
        let back_translation = L::TYPED.and_then(|_| elaborator.back_translation(expr));
        let meaning = match checked.term.holes() {
            0 => Meaning::Term(Term::definition(
                name.symbol,
                checked.typing.map(|it| it.ty),
                checked.term.without_ascriptions(),
            )),
            _ => Meaning::Context(checked.draft),
        };
        let reliance = elaborator.reliance;
        self.add(
            name,
            Definition { meaning, typing: checked.typing, back_translation, number: None },
            entry,
            reliance,
        )
    }

    pub(super) fn define_component<L: Elaborate>(
        &mut self,
        name: &Name,
        imports: &[(Name, Option<TypeExpr>)],
        body: &Expr,
        entry: &Span,
    ) -> Handled {
        let mut elaborator = self.elaborator();
        let meaning = Meaning::Component(elaborator.component::<L>(imports, body)?);
        let reliance = elaborator.reliance;
        self.add(
            name,
            Definition { meaning, typing: None, back_translation: None, number: None },
            entry,
            reliance,
        )
    }

    fn add<L: Elaborate>(
        &mut self,
        name: &Name,
        definition: Definition<L>,
        entry: &Span,
        reliance: Reliance,
    ) -> Handled {
        if name.symbol.is_wildcard() {
            return Err(Diagnostic::new("`_` binds nothing, so it cannot be defined", &name.span)
                .help("choose a name")
                .into());
        }
        self.definitions += 1;
        match &definition.meaning {
            Meaning::Term(_) => {}
            Meaning::Context(context) => {
                self.environment.captured.extend(context.hole().1.iter().map(|x| x.name))
            }
            Meaning::Component(it) => {
                self.environment.captured.extend(it.imports.iter().map(|import| import.name))
            }
        }
        let meaning = definition.meaning.clone();
        let earlier = L::namespace_mut(&mut self.environment)
            .insert(name.symbol, Definition { number: Some(self.definitions), ..definition });
        // A lesson spells out the prelude's definitions, and that replaces nothing.
        let is_repeated = |it: &Definition<L>| {
            it.number <= Some(self.prelude_definitions)
                && matches!((&it.meaning, &meaning), (Meaning::Term(a), Meaning::Term(b)) if a.same_as(b))
        };
        self.note_replacement(name.symbol, earlier.filter(|it| !is_repeated(it)).and_then(|it| it.number));
        self.journal.change(Some(L::LANG), entry, reliance);
        Ok(Report::Defined(self.listed(name.symbol, Some(L::LANG)).expect("it has just been defined")))
    }

    pub(super) fn define_alias(&mut self, name: &Name, ty: &TypeExpr, entry: &Span) -> Handled {
        if matches!(name.symbol.as_str(), "Unit" | "Bool" | "UVal" | "EmulDV" | "_") {
            return Err(Diagnostic::new(format!("`{}` is built in", name.symbol), &name.span)
                .help("choose another name")
                .into());
        }
        let alias = Type::alias(name.symbol, self.elaborator().ty(ty)?);
        self.definitions += 1;
        let earlier = self.environment.aliases.insert(name.symbol, (alias, self.definitions));
        self.note_replacement(name.symbol, earlier.map(|(_, number)| number));
        self.journal.change(None, entry, Reliance::default());
        Ok(Report::Defined(Listed::Alias(name.symbol, alias)))
    }

    fn note_replacement(&mut self, name: Symbol, earlier: Option<usize>) {
        let note = |number| Note::Replaces { name, is_built_in: number <= self.prelude_definitions };
        self.notes.extend(earlier.map(note));
    }

    /// What `name` means in a language, or without one as a type.
    fn listed(&self, name: Symbol, language: Option<Lang>) -> Option<Listed> {
        Some(match language {
            Some(Lang::Source) => Listed::Source(name, self.environment.source.get(&name)?.clone()),
            Some(Lang::Target) => Listed::Target(name, self.environment.target.get(&name)?.clone()),
            None => Listed::Alias(name, self.environment.aliases.get(&name)?.0),
        })
    }

    pub(super) fn list(&self, words: &[Argument]) -> Handled {
        fn numbered<L: Language>(
            (name, definition): (&Symbol, &Definition<L>),
        ) -> (Option<usize>, Symbol, Option<Lang>) {
            (definition.number, *name, Some(L::LANG))
        }
        let environment = &self.environment;
        let aliases = environment.aliases.iter().map(|(name, (_, number))| (Some(*number), *name, None));
        let all = aliases
            .chain(environment.source.iter().map(numbered))
            .chain(environment.target.iter().map(numbered));
        let mut all: Vec<_> = all.collect();
        all.sort_by_key(|(number, _, language)| (*number, language.map(|language| language as u8)));
        let select = |is_wanted: &dyn Fn(Option<usize>, Symbol) -> bool| -> Vec<Listed> {
            let wanted = all.iter().filter(|(number, name, _)| is_wanted(*number, *name));
            wanted.filter_map(|(_, name, language)| self.listed(*name, *language)).collect()
        };
        match words {
            [] => Ok(Report::Listing(select(&|number, _| number > Some(self.prelude_definitions)))),
            [word] if word.as_str() == "prelude" => Ok(Report::Listing(select(&|number, _| {
                number.is_some_and(|number| number <= self.prelude_definitions)
            }))),
            [word] => match select(&|_, name| name.as_str() == word.as_str()) {
                meanings if meanings.is_empty() => {
                    let error =
                        Diagnostic::new(format!("`{}` is not defined", Symbol::new(word.as_str())), word);
                    let names = all.iter().map(|(_, name, _)| name.as_str());
                    Err(error
                        .suggesting(
                            word.as_str(),
                            names,
                            "`:env` lists your names, and `:env prelude` the others",
                        )
                        .into())
                }
                meanings => Ok(Report::Meanings(meanings)),
            },
            [_, extra, ..] => {
                Err(Diagnostic::new("`:env` takes one name", extra).help("write `:env NAME`").into())
            }
        }
    }
}

/// The analysis of what a λτ term was made from, if it speaks for that term.
fn analyse(
    back: &BackTranslation,
    run: &Run<Source>,
    expr: &Expr,
    conditions: Conditions,
) -> Result<Option<(AtLevel, Analysis)>, Interrupted> {
    let places = Places { context: Some(expr.span.clone()), program: Some(expr.span.clone()) };
    let analysis = match (back.ty, &back.program) {
        (Some(ty), Some(program)) => Some(
            Experiment { places, ..Experiment::closed(&back.context, program, ty, conditions.dialect) }
                .analyse(conditions)?,
        ),
        _ if back.context.is_closed() => Some(Analysis::of_emulation(&back.context, places, conditions)?),
        _ => None,
    };
    analysis.map(|analysis| Ok((analysis.beside(back.level, run.clone(), conditions)?, analysis))).transpose()
}
