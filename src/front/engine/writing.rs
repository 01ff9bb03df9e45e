//! `:save` and `:export`: the entries that write a file.

use std::io::ErrorKind;
use std::path::Path;

use super::files;
use super::running::Engine;
use crate::eval::{Interrupt, Interrupted};
use crate::front::lessons::prompt;
use crate::paper::calculus::{Span, Symbol};
use crate::render::{self, Answer, Document, EXPORT_MARK, Layout, Style, counted};
use crate::session::Report;
use crate::syntax::grammar::{Diagnostic, Phrase};

/// Narrow enough to be read on a phone.
const SVG_WIDTH: f32 = 480.0;

impl Engine {
    pub(super) fn save(&self, path: &Path, overwrite: bool, place: &Span) -> Answer {
        let (script, entries) = self.session.script();
        self.write(path, &script, &|_| overwrite, ":save!", place)?;
        Ok(Report::Notice(format!("saved {} to {}", counted(entries as u64, "entry"), path.display())))
    }

    pub(super) fn export(
        &self,
        path: &Path,
        overwrite: bool,
        place: &Span,
        interrupt: &dyn Interrupt,
    ) -> Result<Answer, Interrupted> {
        let refuse = |message, help: &[&str]| {
            Ok(Err(help.iter().fold(Diagnostic::new(message, place), |it, help| it.help(*help))))
        };
        let ending = path.extension().and_then(|it| it.to_str()).map(str::to_lowercase);
        let Some(ending @ ("tex" | "html" | "htm" | "svg" | "tikz")) = ending.as_deref() else {
            return refuse(
                "the file's ending does not name a format",
                &["end it in `.tex`, `.html`, `.svg` or `.tikz`"],
            );
        };
        let Some((reply, entry, language, setup)) = self.last.as_deref() else {
            return refuse("there is no result to export yet", &["run an entry first"]);
        };
        let session = self.session.under(*setup, reply.as_ref().ok());
        let prompt = Layout::default().line(&prompt::text(*language, &session), Style::Code(*language));
        let document = || Document::new(prompt, entry.as_str(), reply, &session, interrupt);
        let content = match ending {
            "tex" => Some(render::latex(&document()?)),
            "svg" => render::picture(reply, &session, SVG_WIDTH, interrupt)?.as_ref().map(render::svg_file),
            "tikz" => render::slide(reply, &session, interrupt)?.as_ref().map(render::tikz),
            _ => Some(render::html(&document()?)),
        };
        let Some(content) = content else {
            return refuse(
                "the last result has no picture",
                &[
                    "these have one: `:back`, `:levels`, `:worlds`, `:replay`, `:uval n, u` and `:type t depth N`",
                    "where the λu run has no value, there may be nothing to draw",
                ],
            );
        };
        let is_export =
            |old: &[u8]| String::from_utf8_lossy(old).lines().take(2).any(|line| line.contains(EXPORT_MARK));
        let written = self.write(path, &content, &|old| overwrite || is_export(old), ":export!", place);
        let start = Symbol::new(entry.as_str().lines().next().unwrap_or_default());
        let rest = if entry.as_str().contains('\n') { " …" } else { "" };
        Ok(written.map(|()| Report::Notice(format!("exported `{start}{rest}` to {}", path.display()))))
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
            ErrorKind::AlreadyExists => {
                Diagnostic::new(Phrase::verbatim(path.display()) + " already exists", place)
                    .help(format!("choose another name, or replace it with `{insistent}`"))
            }
            kind => {
                let message = Phrase::new("cannot write ") + Phrase::verbatim(path.display());
                Diagnostic::new(message + format!(": {}", files::reason(error)), place).help(match kind {
                    ErrorKind::PermissionDenied => "choose another file, or change the permissions",
                    _ => "choose a file in a folder that exists and can be written",
                })
            }
        })
    }
}
