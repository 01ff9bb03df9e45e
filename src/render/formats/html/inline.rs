//! A line as HTML. In the web page, a name also carries its meaning, and an entry can be clicked.

use crate::render::formats::element::{Child, Element, element};
use crate::render::formats::notation::{Atom, Class, Digits, atoms};
use crate::render::markup::{Line, Segment, Sort, Style};
use crate::render::reports::gloss;
use crate::session::Session;

#[derive(Clone, Copy)]
pub struct Html<'a> {
    pub digits: Digits,
    /// The session that gives names their meanings. A file has none.
    pub session: Option<&'a Session>,
    /// Whether a click can run an entry in it.
    pub can_run: bool,
    /// Whether code is set as it is typed, and not as mathematics.
    pub is_verbatim: bool,
}

impl Html<'_> {
    pub fn plain(digits: Digits) -> Self {
        Html { digits, session: None, can_run: false, is_verbatim: false }
    }

    pub fn set(self, line: &Line) -> Vec<Child> {
        let line = if self.is_verbatim { &line.clone().verbatim() } else { line };
        let is_entry = |segment: &Segment| segment.sort == Sort::Entry && !segment.text.trim().is_empty();
        let (mut set, mut start) = (Vec::new(), 0);
        for (at, entry) in line.0.iter().enumerate().filter(|(_, it)| is_entry(it)) {
            set.extend(self.inline(&atoms(&Line(line.0[start..at].to_vec()))));
            start = at + 1;
            let code = element("code").with(entry.text.as_str());
            let code = class(entry.style).into_iter().fold(code, Element::class);
            let is_quote = |at: usize| line.0.get(at).is_some_and(|it| it.sort == Sort::Quote);
            let is_offered =
                is_quote(at.wrapping_sub(1)) && is_quote(at + 1) && self.runs(|it| it.can_offer(&entry.text));
            set.push(if is_offered { offer(&entry.text).with(code) } else { code }.into());
        }
        set.extend(self.inline(&atoms(&Line(line.0[start..].to_vec()))));
        set
    }

    pub fn runs(self, test: impl Fn(&Session) -> bool) -> bool {
        self.can_run && self.session.is_some_and(test)
    }

    pub fn inline(self, atoms: &[Atom]) -> Vec<Child> {
        let is_marked = |atom: &Atom| matches!(atom.style, Style::Marked(_));
        let stretch = |atoms: &[Atom]| match is_marked(&atoms[0]) {
            true => vec![element("mark").with_all(self.named(atoms)).into()],
            false => self.named(atoms),
        };
        self.digits.placed(atoms).chunk_by(|a, b| is_marked(a) == is_marked(b)).flat_map(stretch).collect()
    }

    fn named(self, atoms: &[Atom]) -> Vec<Child> {
        let Some(session) = self.session else { return styled(atoms) };
        let stretch = |atoms: &[Atom]| {
            let language = match atoms[0].style {
                Style::Code(language) | Style::Marked(language) => Some(language),
                _ => None,
            };
            match atoms[0].name.and_then(|name| gloss(name, language, session)) {
                Some(meaning) => {
                    vec![element("span").set("data-meaning", meaning).with_all(styled(atoms)).into()]
                }
                None => styled(atoms),
            }
        };
        atoms.chunk_by(|a, b| a.name == b.name).flat_map(stretch).collect()
    }
}

/// A button that runs `entry`.
pub fn offer(entry: &str) -> Element {
    element("button").set("data-entry", entry)
}

fn styled(atoms: &[Atom]) -> Vec<Child> {
    let stretch = |atoms: &[Atom]| {
        let span = element("span").with_all(atoms.chunk_by(|a, b| face(a) == face(b)).flat_map(set_in_face));
        let inner = match class(atoms[0].style) {
            Some(class) => vec![span.class(class).into()],
            None => span.children,
        };
        (0..atoms[0].depth).fold(inner, |inner, _| vec![element("sub").with_all(inner).into()])
    };
    atoms.chunk_by(|a, b| (a.style, a.depth) == (b.style, b.depth)).flat_map(stretch).collect()
}

fn face(atom: &Atom) -> Option<&'static str> {
    match atom.class {
        Class::Variable => Some("var"),
        Class::Constant | Class::Verbatim => Some("code"),
        Class::Language => Some("sup"),
        Class::Prose | Class::Word | Class::Symbol | Class::Number | Class::Space => None,
    }
}

fn set_in_face(atoms: &[Atom]) -> Vec<Child> {
    let text: String = atoms.iter().map(|atom| atom.text.as_str()).collect();
    match face(&atoms[0]) {
        None => vec![text.as_str().into()],
        Some("sup") => vec!["λ".into(), element("sup").with(text.trim_start_matches('λ')).into()],
        Some(tag) => vec![element(tag).with(text.as_str()).into()],
    }
}

/// A mark has an element of its own.
pub fn class(style: Style) -> Option<&'static str> {
    if style == Style::Strong { Some("strong") } else { style.colour() }
}
