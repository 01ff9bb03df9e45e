//! The web page's front end. It takes requests and posts events, both as JSON, in the forms that
//! `web/src/protocol.ts` declares.

mod browser;
mod editing;
mod experiment;
mod markup;
mod repl;
mod screen;

pub use browser::Browser;

use std::rc::Rc;

use serde_json::{Value, json};

use self::browser::Channel;
use self::repl::Repl;
use crate::paper::calculus::{Lang, deep};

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
        let request: Value = serde_json::from_str(request).unwrap_or_default();
        self.channel.begin();
        // In WebAssembly each outermost `deep` allocates a stack, so the whole request shares one.
        deep(|| self.dispatch(&request));
    }

    fn dispatch(&mut self, request: &Value) {
        let text = |field: &str| request[field].as_str().unwrap_or_default();
        let number = |field: &str| request[field].as_u64();
        let width = number("width").unwrap_or(80).clamp(20, 120) as usize;
        let terms = [text("context"), text("program")];
        let event = match text("kind") {
            "run" if request["mayWait"] == true && editing::waits(text("text"), self.repl.session()) => {
                json!({ "kind": "unfinished" })
            }
            "run" => self.repl.run(text("text"), width),
            "restore" => {
                let typed = request["tour"].as_array().map(|typed| typed.iter().filter_map(Value::as_str));
                self.repl.restore(text("script"), typed.map(Iterator::collect), width)
            }
            "json" => self.repl.json(text("text")),
            // Each character stands for one byte, so that the engine does the decoding.
            "file" => {
                return self.repl.files.add(text("name"), text("bytes").chars().map(|c| c as u8).collect());
            }
            "complete" => editing::complete(text("text"), self.repl.session(), &self.repl.files.names()),
            "highlight" => {
                let language = if text("language") == "target" { Lang::Target } else { Lang::Source };
                editing::highlight(text("text"), number("cursor").map(|it| it as usize), language)
            }
            "levels" => experiment::levels(terms, &mut self.repl.engine, &self.channel, width),
            "back" => {
                let level = number("level").unwrap_or(0);
                experiment::back(terms, level, &mut self.repl.engine, &self.channel, width)
            }
            other => json!({ "kind": "panic", "message": format!("there is no request {other:?}") }),
        };
        self.channel.post(&event);
    }
}
