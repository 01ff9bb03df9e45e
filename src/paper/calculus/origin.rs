//! Where a node came from.

use std::rc::Rc;

use super::{Helper, Lang, Span};

/// Substitution, erasure and emulation all keep it.
#[derive(Clone, Default)]
pub enum Origin {
    #[default]
    Generated,
    Written(Span, Lang),
    Helper(Rc<Helper>),
}

impl Origin {
    pub fn span(&self) -> Option<&Span> {
        if let Origin::Written(span, _) = self { Some(span) } else { None }
    }

    /// The place, if it is in the user's own text and not in the prelude.
    pub fn users_span(&self) -> Option<&Span> {
        self.span().filter(|span| !span.text.is_built_in)
    }

    pub fn helper(&self) -> Option<Helper> {
        if let Origin::Helper(helper) = self { Some(**helper) } else { None }
    }
}
