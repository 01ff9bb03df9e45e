//! `:save` and `:export`: the entries that write a file.

use std::io::ErrorKind;
use std::path::Path;

use super::files;
use super::running::Engine;
use crate::calculus::{Span, Symbol};
use crate::grammar::Diagnostic;
use crate::lessons::prompt;
use crate::render::{self, Answer, EXPORT_MARK, Layout, Line, Page, Style, counted};
use crate::session::Report;

impl Engine {
    pub(super) fn save(&self, path: &Path, overwrite: bool, place: &Span) -> Answer {
        let (script, entries) = self.session.script();
        self.write(path, &script, &|_| overwrite, ":save!", place)?;
        Ok(Report::Notice(format!("saved {} to {}", counted(entries as u64, "entry"), path.display())))
    }

    pub(super) fn export(&self, path: &Path, overwrite: bool, place: &Span) -> Answer {
        let format: fn(&Page) -> String =
            match path.extension().and_then(|it| it.to_str()).map(str::to_lowercase).as_deref() {
                Some("tex") => render::latex,
                Some("html" | "htm") => render::html,
                _ => {
                    return Err(Diagnostic::new("the file's ending does not name a format", place)
                        .help("end it in `.tex` or `.html`"));
                }
            };
        let Some((reply, entry, language)) = self.last.as_deref() else {
            return Err(Diagnostic::new("there is no result to export yet", place).help("run an entry first"));
        };
        let mut page = Page::default();
        for (number, line) in entry.as_str().lines().take(40).enumerate() {
            let prompt = if number == 0 {
                prompt::text(*language, &self.session)
            } else {
                prompt::CONTINUED.to_owned()
            };
            let characters: Vec<char> = line.chars().take(2000).collect();
            let chunks =
                characters.chunks(76).map(|chunk| Line::new(String::from_iter(chunk), Style::Strong));
            page.0.extend(Line::new(prompt, Style::Code(*language)).leading(4, chunks));
        }
        page.0.extend(render::page(reply, &self.session, Layout::default()).0);
        let is_export =
            |old: &[u8]| String::from_utf8_lossy(old).lines().take(2).any(|line| line.contains(EXPORT_MARK));
        self.write(path, &format(&page), &|old| overwrite || is_export(old), ":export!", place)?;
        let start = Symbol::new(entry.as_str().lines().next().unwrap_or_default());
        Ok(Report::Notice(format!("exported `{start}` to {}", path.display())))
    }

    fn write(
        &self,
        path: &Path,
        content: &str,
        may_replace: &dyn Fn(&[u8]) -> bool,
        insistent: &str,
        place: &Span,
    ) -> Result<(), Diagnostic> {
        self.host.files.write(path, content.as_bytes(), may_replace).map_err(|error| match error.kind() {
            ErrorKind::AlreadyExists => Diagnostic::new(format!("{} already exists", path.display()), place)
                .help(format!("choose another name, or replace it with `{insistent}`")),
            _ => Diagnostic::new(format!("cannot write {}: {}", path.display(), files::reason(error)), place)
                .help("choose a file in a folder that exists and can be written"),
        })
    }
}
