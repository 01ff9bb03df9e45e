//! The fields of a run. A long script is mostly runs, so they are written straight from these structs.

use std::borrow::Cow;

use serde::Serialize;
use serde_json::Value;

use crate::eval::{Exhausted, Outcome, Run};
use crate::paper::calculus::Language;

/// The reply to a term.
#[derive(Serialize)]
pub struct Evaluated {
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    pub ty: Option<Cow<'static, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<RunFields>,
    pub target: RunFields,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub blame: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub numeral: Option<Value>,
}

#[derive(Default, Serialize)]
pub struct RunFields {
    pub outcome: &'static str,
    pub steps: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<Cow<'static, str>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub cut: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shape: Option<Cow<'static, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decoded: Option<String>,
}

/// A run without its value.
pub fn ending<L: Language>(run: &Run<L>) -> RunFields {
    let is_too_large = matches!(run.outcome, Outcome::OutOfFuel(Exhausted::Memory | Exhausted::Nodes));
    let limit = is_too_large.then_some("memory");
    RunFields { outcome: run.outcome.name(), steps: run.steps, limit, ..RunFields::default() }
}
