//! The tests that use uval from outside. They are one program, since each more would have to be linked.

mod audit;
mod back_translation;
mod checks;
mod command_line;
mod conformance;
mod exports;
mod folder;
mod habits;
mod help;
mod hosting;
mod laws;
mod layout;
mod limits;
mod loading;
mod lost_value;
mod paper;
mod recursive;
mod relations;
mod replay;
mod replies;
mod saved_files;
mod streams;
mod terminal;
mod theory;
mod transcripts;
mod worlds;
