//! All that a session does differently in its two languages.

use super::report::Inspection;
use super::{Handled, Report, Session};
use crate::eval::Conditions;
use crate::eval::reading::Reading;
use crate::paper::calculus::{Source, Span, Target, Term, Type};
use crate::syntax::elaboration::Elaborate;
use crate::syntax::grammar::Expr;
use crate::tools::equivalence::{compare_all, compare_components};

/// A language that an entry can be in.
pub trait EntryLanguage: Elaborate {
    fn evaluate(session: &mut Session, term: &Expr, entry: &Span, conditions: Conditions) -> Handled;
    fn compare(session: &Session, a: &Expr, b: &Expr, conditions: Conditions) -> Handled;
    fn report(inspection: Inspection<Self>) -> Report;
    /// What a normal form stands for.
    fn reading(session: &Session, value: &Term<Self>, ty: Option<Type>) -> Option<Reading>;
}

impl EntryLanguage for Source {
    fn evaluate(session: &mut Session, term: &Expr, entry: &Span, conditions: Conditions) -> Handled {
        session.evaluate_source(term, entry, conditions)
    }

    fn compare(session: &Session, a: &Expr, b: &Expr, conditions: Conditions) -> Handled {
        let (rivals, milliseconds) = (session.elaborator().rivals(a, b)?, session.settings.search * 1000);
        Ok(Report::Compared(Box::new(compare_all(&rivals, milliseconds, conditions)?)))
    }

    fn report(inspection: Inspection<Source>) -> Report {
        Report::InSource(inspection)
    }

    fn reading(_: &Session, value: &Term<Source>, ty: Option<Type>) -> Option<Reading> {
        Reading::of_typed(value, ty?)
    }
}

impl EntryLanguage for Target {
    fn evaluate(session: &mut Session, term: &Expr, entry: &Span, conditions: Conditions) -> Handled {
        session.evaluate_target(term, entry, conditions)
    }

    fn compare(session: &Session, a: &Expr, b: &Expr, conditions: Conditions) -> Handled {
        let (rivals, milliseconds) = (session.elaborator().rivals(a, b)?, session.settings.search * 500);
        Ok(Report::ComparedInTarget(compare_components(&rivals, milliseconds, conditions)?))
    }

    fn report(inspection: Inspection<Target>) -> Report {
        Report::InTarget(inspection)
    }

    fn reading(session: &Session, value: &Term<Target>, _: Option<Type>) -> Option<Reading> {
        session
            .numeral(value)
            .or_else(|| (session.prelude_definitions > 0).then(|| Reading::up_to_eta(value))?)
    }
}
