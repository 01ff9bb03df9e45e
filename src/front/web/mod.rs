//! The web page's front end. It takes requests and posts events, both as JSON, in the forms that
//! `protocol.rs` declares.

mod browser;
mod editing;
mod experiment;
mod lessons;
mod markup;
mod prose;
mod protocol;
mod repl;
mod screen;

pub use browser::Browser;

use std::rc::Rc;

use self::browser::Channel;
use self::protocol::{PageEvent, PageRequest};
use self::repl::Repl;
use crate::paper::calculus::deep;

/// A session that a web page drives, from a worker or any other host of WebAssembly.
///
/// Its requests and events serve the page in `web/`, and change with it. Other programs want
/// [`Session`](crate::Session).
pub struct WebSession {
    channel: Rc<Channel>,
    repl: Repl,
}

impl WebSession {
    /// A session with the prelude's definitions, whose events go to `browser`.
    pub fn new(browser: impl Browser + 'static) -> Self {
        let channel = Rc::new(Channel::new(browser));
        WebSession { repl: deep(|| Repl::new(&channel)), channel }
    }

    /// Serves one request. All its events have been posted when this returns.
    pub fn serve(&mut self, request: &str) {
        self.channel.begin();
        match serde_json::from_str(request) {
            // In WebAssembly each outermost `deep` allocates a stack, so the whole request shares one.
            Ok(request) => deep(|| self.dispatch(request)),
            Err(error) => self.channel.post(&PageEvent::Panic { message: format!("bad request: {error}") }),
        }
    }

    fn dispatch(&mut self, request: PageRequest) {
        let WebSession { channel, repl } = self;
        let event = match request {
            PageRequest::Run { text, may_wait: true, .. } if editing::waits(&text, repl.session()) => {
                PageEvent::Unfinished
            }
            PageRequest::Run { text, width, is_apart, .. } => repl.run(&text, is_apart, width),
            PageRequest::Restore { script, tour, lesson } => repl.restore(&script, tour, lesson),
            PageRequest::Play { lesson } => repl.play(lesson),
            PageRequest::Lessons { own } => lessons::list(own),
            PageRequest::Answers { answers } => lessons::answers_file(&answers),
            PageRequest::Split { script } => repl.split(&script),
            PageRequest::Json { text } => repl.json(&text),
            PageRequest::File { name, bytes } => {
                return repl.files.add(name, bytes.chars().map(|c| c as u8).collect());
            }
            PageRequest::Complete { text } => editing::complete(&text, repl.session(), &repl.files.names()),
            PageRequest::Highlight { text, cursor, language } => PageEvent::Highlighted {
                marks: editing::marks(&text, cursor, language.into(), repl.session()),
            },
            PageRequest::Review { text } => editing::review(&text, repl.session()),
            PageRequest::Levels { context, program, width } => {
                experiment::levels([&context, &program], &repl.engine, channel, width)
            }
            PageRequest::Back { context, program, level, width } => {
                experiment::back([&context, &program], level as u64, &repl.engine, channel, width)
            }
        };
        channel.post(&event);
    }
}
