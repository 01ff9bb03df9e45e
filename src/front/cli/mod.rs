//! The terminal front end: arguments, the line editor, signals and the disk.

mod arguments;
mod beside;
mod chunks;
mod colours;
mod console;
mod ctrl_c;
mod demo;
pub mod disk;
mod editor;
mod incoming;
mod lessons;
mod marking;
mod marks;
mod pager;
mod plain;
mod repl;
mod scripts;
mod status;
mod testing;

use std::io::{self, IsTerminal};
use std::process::ExitCode;

use clap::CommandFactory;
use tracing_subscriber::EnvFilter;
use tracing_subscriber::fmt::format::FmtSpan;

use self::arguments::{Arguments, Command, Script};
use self::console::{Console, has_keyboard, write_out};
use self::marks::Format;
use self::scripts::ScriptEnd;
use self::status::Status;
use crate::front::engine::{Engine, Halt, files};

/// Runs the `uval` program on this process's arguments and streams.
pub fn run_command_line() -> ExitCode {
    let arguments = Arguments::of_process();
    let mut console = Console::new(&arguments);
    start_tracing(arguments.verbose > 0, &console);
    let status = match &arguments.command {
        Some(Command::Test { paths, update }) => {
            testing::test(paths, *update, !arguments.no_prelude, &console)
        }
        Some(Command::Demo { list: true, .. }) => lessons::list(&console),
        Some(Command::Demo { file, answers, .. }) => {
            demo::demonstrate(file.as_deref(), answers.as_deref(), !arguments.no_prelude, &mut console)
        }
        Some(Command::Mark { lesson, answers, json, csv }) => {
            let format = if *json {
                Format::Json
            } else if *csv {
                Format::Csv
            } else {
                Format::Table
            };
            marking::mark(lesson, answers, format, !arguments.no_prelude, &console)
        }
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "uval", &mut script);
            write_out(&String::from_utf8_lossy(&script)).map(|()| Status::Accepted)
        }
        None => run_scripts(&arguments, &mut console),
    };
    ExitCode::from(status.unwrap_or_else(|error| match error.kind() {
        // The reader has all it wants, as in `uval … | head`.
        io::ErrorKind::BrokenPipe => Status::Accepted,
        _ => console.complain(&format!("cannot go on: {}", files::reason(error))),
    }) as u8)
}

fn start_tracing(is_verbose: bool, console: &Console) {
    let directives = std::env::var("RUST_LOG")
        .ok()
        .filter(|it| !it.is_empty())
        .or(is_verbose.then(|| "uval=trace".to_owned()));
    if let Some(directives) = directives {
        let subscriber = tracing_subscriber::fmt()
            .with_env_filter(EnvFilter::new(directives))
            .with_span_events(FmtSpan::CLOSE);
        let subscriber = subscriber
            .with_timer(tracing_subscriber::fmt::time::uptime())
            .with_target(false)
            .log_internal_errors(false);
        subscriber.with_ansi(console.are_errors_coloured()).with_writer(io::stderr).try_init().ok();
    }
}

fn run_scripts(arguments: &Arguments, console: &mut Console) -> io::Result<Status> {
    let goes_on = arguments.interactive || arguments.scripts.is_empty();
    let piped = (goes_on && !io::stdin().is_terminal()).then(|| Script::File("-".into()));
    // Files are read first, so that a missing one is reported before anything runs.
    let sources: Vec<_> = match arguments.scripts.iter().chain(&piped).map(scripts::open).collect() {
        Ok(sources) => sources,
        Err(message) => return Ok(console.complain(&message)),
    };
    let opens_repl = goes_on && piped.is_none();
    if opens_repl {
        ctrl_c::catch();
    }
    // The process is about to end, so a large session is not worth taking apart.
    let engine = Box::leak(Box::new(Engine::new(!arguments.no_prelude, disk::host())));
    engine.is_interactive = has_keyboard() && !arguments.json;
    let stop =
        sources.iter().find_map(|source| scripts::run(source, arguments.stream, engine, console).err());
    // A slip at the prompt is seen and dealt with; only the scripts decide the status.
    let has_failed = engine.has_failed || engine.has_surprised || arguments.strict && engine.has_refuted;
    let status = if has_failed { Status::Refused } else { Status::Accepted };
    match stop {
        Some(ScriptEnd::Unreadable(message)) => return Ok(console.complain(&message)),
        Some(ScriptEnd::Halted(Halt::Unwritable(error))) if error.kind() != io::ErrorKind::BrokenPipe => {
            return Err(error);
        }
        Some(ScriptEnd::Halted(Halt::Tour)) => drop(demo::demonstrate(None, None, true, console)?),
        Some(ScriptEnd::Halted(Halt::Interrupted)) => console.tell_interrupted(),
        Some(ScriptEnd::Halted(_)) => return Ok(status),
        None => {}
    }
    if opens_repl {
        engine.is_interactive = !arguments.json;
        repl::repl(engine, console)?;
    }
    Ok(status)
}
