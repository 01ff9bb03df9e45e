//! `:save` and `:export`: the entries that write a file.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::driver::Driver;
use super::{files, prompt};
use crate::calculus::{Span, Symbol};
use crate::render::{self, EXPORT_MARK, Layout, Line, Page, Reply, Style, counted};
use crate::session::Report;
use crate::syntax::Diagnostic;

impl Driver {
    pub(super) fn save(&self, path: &Path, overwrite: bool, place: &Span) -> Reply {
        let (script, entries) = self.session.script();
        self.write(path, &script, overwrite, ":save!", place)?;
        Ok(Report::Notice(format!("saved {} to {}", counted(entries as u64, "entry"), path.display())))
    }

    pub(super) fn export(&self, path: &Path, overwrite: bool, place: &Span) -> Reply {
        let format: fn(&Page) -> String =
            match path.extension().and_then(|it| it.to_str()).map(str::to_lowercase).as_deref() {
                Some("tex") => render::latex,
                Some("html" | "htm") => render::html,
                _ => {
                    return Err(Diagnostic::new("the file's ending does not name a format", place)
                        .help("end it in `.tex` or `.html`"));
                }
            };
        let Some((reply, entry, language)) = &self.last else {
            return Err(Diagnostic::new("there is no result to export yet", place).help("run an entry first"));
        };
        let mut page = Page::default();
        for (number, line) in entry.as_str().lines().take(40).enumerate() {
            let prompt = if number == 0 {
                prompt::text(*language, self.session.environment.flaw)
            } else {
                prompt::CONTINUED.to_owned()
            };
            let characters: Vec<char> = line.chars().take(2000).collect();
            let chunks =
                characters.chunks(76).map(|chunk| Line::new(String::from_iter(chunk), Style::Strong));
            page.0.extend(Line::new(prompt, Style::Code(*language)).leading(4, chunks));
        }
        page.0.extend(render::page(reply, &self.session, Layout::default()).0);
        let is_export = || {
            files::read(&self.writable(path))
                .is_ok_and(|old| old.raw.lines().take(2).any(|line| line.contains(EXPORT_MARK)))
        };
        let overwrite = overwrite || self.writable(path).is_file() && is_export();
        self.write(path, &format(&page), overwrite, ":export!", place)?;
        let start = Symbol::new(entry.as_str().lines().next().unwrap_or_default());
        Ok(Report::Notice(format!("exported `{start}` to {}", path.display())))
    }

    fn write(
        &self,
        path: &Path,
        content: &str,
        overwrite: bool,
        insistent: &str,
        place: &Span,
    ) -> Result<(), Diagnostic> {
        files::write(&self.writable(path), content.as_bytes(), overwrite).map_err(|error| {
            match error.kind() {
                ErrorKind::AlreadyExists => {
                    Diagnostic::new(format!("{} already exists", path.display()), place)
                        .help(format!("choose another name, or replace it with `{insistent}`"))
                }
                _ => Diagnostic::new(
                    format!("cannot write {}: {}", path.display(), files::reason(error)),
                    place,
                )
                .help("choose a file in a folder that exists and can be written"),
            }
        })
    }

    pub(super) fn writable(&self, path: &Path) -> PathBuf {
        match &self.scratch {
            Some(scratch) => scratch.join(path.file_name().unwrap_or_default()),
            None => path.to_owned(),
        }
    }
}
