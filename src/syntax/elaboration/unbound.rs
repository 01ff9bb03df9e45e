//! The error for a name that is not defined, with a guess at what was meant.

use super::elaborate::{Elaborate, Elaborator};
use crate::paper::calculus::{Lang, Span, Symbol};

use crate::syntax::grammar::{CONSTRUCTIONS, Diagnostic, KEYWORDS, Stage};

impl Elaborator<'_> {
    pub(super) fn unbound<L: Elaborate>(&self, name: Symbol, span: &Span) -> Diagnostic {
        let mut error =
            Diagnostic::new(format!("`{name}` is not defined in {}", L::LANG), span).at_stage(Stage::Naming);
        let is_bound = |language| self.positions.get(&(name, language)).is_some_and(|at| !at.is_empty());
        let is_variable = |word: &str| self.scope.iter().any(|(binder, _)| binder.name.as_str() == word);
        let word = name.as_str();
        if (2..=4).contains(&word.chars().count()) && word.chars().all(|c| is_variable(&c.to_string())) {
            error = error.guessing(word.chars().map(String::from).collect::<Vec<_>>().join(" "));
        }
        let help = match (L::LANG, name.as_str()) {
            (_, "_") => "`_` binds nothing: give the binder a name".to_owned(),
            _ if is_bound(Lang::Source) || is_bound(Lang::Target) => {
                "the variable is bound outside a `compile`, `erase` or `link`, whose argument must be closed"
                    .to_owned()
            }
            (_, "it") => "`it` is the last value, and there is none yet".to_owned(),
            (Lang::Source, _) if self.environment.defines(name) => {
                "it is a λu name; `emulate[n](…)` makes a `UVal[n]` of a λu term".to_owned()
            }
            (Lang::Target, _) if self.environment.defines(name) => {
                "it is a λτ name; `compile(…)` and `erase(…)` make a λu term of a λτ one".to_owned()
            }
            (Lang::Source, "fold" | "unfold") => {
                format!("it takes a term, and as an argument it needs brackets: `f ({name} t)`")
            }
            (Lang::Target, "fold" | "unfold") => format!("λu needs no `{name}`"),
            (Lang::Target, "omega") if self.environment.defines(Symbol::new("Omega")) => {
                error = error.guessing("Omega");
                "`omega[A]` belongs to λτ; in λu, the prelude's `Omega` diverges".to_owned()
            }
            (_, "at" | "from" | "depth") => format!("in a command, `{name}` is followed by a number"),
            (_, word @ ("Unit" | "Bool" | "UVal")) => {
                error.0.guesses.extend((word == "Unit").then(|| "unit".to_owned()));
                format!("`{word}` is a type; the values are `unit`, `true` and `false`")
            }
            (_, word) => {
                match CONSTRUCTIONS.iter().find(|(construction, _)| is_subscripted(word, construction)) {
                    Some((_, example)) => format!("it takes parameters, as in `{example}`"),
                    None => {
                        let variables =
                            self.scope.iter().rev().take(100).map(|(binder, _)| binder.name.as_str());
                        let builtins =
                            KEYWORDS.iter().map(|(word, _)| *word).chain(CONSTRUCTIONS.map(|(word, _)| word));
                        let defined = L::namespace(self.environment).keys().map(|name| name.as_str());
                        let otherwise =
                            format!("define it with `def {name} = …`; `:env prelude` lists what is built in");
                        return error.suggesting(word, variables.chain(builtins).chain(defined), &otherwise);
                    }
                }
            }
        };
        error.help(help)
    }
}

/// Whether `word` is `name`, perhaps with its parameters written as the paper's subscripts.
fn is_subscripted(word: &str, name: &str) -> bool {
    word.strip_prefix(name).is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
}
