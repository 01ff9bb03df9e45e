//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};

const EXAMPLES: &str = "Examples:
  uval                                  open the REPL; there, :tour is a guide
  uval -e ':back [] unit, id at 1'      run one entry
  uval -i lesson.uval                   run a file, and stay
  uval demo course                      take the course, with its exercises
  uval test transcripts                 replay transcripts

Exit status: 0 if every entry was accepted; 1 if one was not, an :expect was not
met, or a transcript differs; 2 for a bad command line or an unreadable file.";

/// Runs "Modular, Fully-Abstract Compilation by Approximate Back-Translation",
/// by Devriese, Patrignani, Piessens and Keuchel.
#[derive(Parser)]
#[command(name = "uval", version, after_help = EXAMPLES, max_term_width = 80)]
pub struct Arguments {
    /// Scripts to run, in one session; `-` is standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Run an entry; may be repeated
    #[arg(short = 'e', long = "eval", value_name = "ENTRY", allow_hyphen_values = true)]
    entries: Vec<String>,
    /// Open the REPL after the files and entries
    #[arg(short, long)]
    pub interactive: bool,
    /// Print one JSON object for each entry
    #[arg(long)]
    pub json: bool,
    /// Answer each complete entry of piped input at once, as at the prompt
    #[arg(long)]
    pub stream: bool,
    /// Exit with status 1 if a :check or an :audit is refuted
    #[arg(long)]
    pub strict: bool,
    /// When to use colour; `auto` heeds NO_COLOR and TERM=dumb
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", num_args = 0..=1, require_equals = true, default_missing_value = "always")]
    pub color: When,
    /// Print ASCII in place of the paper's symbols
    #[arg(long, global = true)]
    pub ascii: bool,
    /// Start without the built-in definitions
    #[arg(long, global = true)]
    pub no_prelude: bool,
    /// Log each phase and reduction to standard error; RUST_LOG can select
    #[arg(short, long, global = true, action = clap::ArgAction::Count)]
    pub verbose: u8,
    #[command(subcommand)]
    pub command: Option<Command>,
    #[arg(skip)]
    pub scripts: Vec<Script>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Replay Markdown transcripts, and show where their output differs
    Test {
        /// Transcripts, or folders to search for them
        #[arg(value_name = "PATH", required = true)]
        paths: Vec<PathBuf>,
        /// Rewrite the output in place
        #[arg(long)]
        update: bool,
    },
    /// Play a lesson a keypress at a time; without one, the tour
    Demo {
        /// A transcript, or the name of a built-in lesson, such as `course`
        #[arg(value_name = "LESSON")]
        file: Option<PathBuf>,
        /// Keep your answers to its exercises in this file
        #[arg(long, value_name = "FILE")]
        answers: Option<PathBuf>,
        /// List the built-in lessons
        #[arg(long, conflicts_with_all = ["file", "answers"])]
        list: bool,
    },
    /// Judge students' answers to the exercises of a lesson
    Mark {
        /// A transcript, the name of a built-in lesson, or `course`
        lesson: PathBuf,
        /// One file for each student
        #[arg(required = true)]
        answers: Vec<PathBuf>,
        /// Print one JSON object for each file
        #[arg(long, conflicts_with = "csv")]
        json: bool,
        /// Print a table for a spreadsheet
        #[arg(long)]
        csv: bool,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum When {
    Auto,
    Always,
    Never,
}

#[derive(Clone)]
pub enum Script {
    File(PathBuf),
    Entry(String),
}

/// `--color` takes the next word only if that is one of its values, so that a file may follow it.
fn with_colour_joined(words: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let (mut joined, mut words) = (Vec::new(), words.peekable());
    let is_value = |word: &OsString| word.to_str().is_some_and(|word| When::from_str(word, false).is_ok());
    while let Some(mut word) = words.next_if(|word| word != "--") {
        if let Some(value) = words.next_if(|next| word == "--color" && is_value(next)) {
            word.extend(["=".into(), value]);
        }
        joined.push(word);
        // What follows `-e` is an entry, even if it is `--`.
        if joined.last().is_some_and(|word| word == "-e" || word == "--eval") {
            joined.extend(words.next());
        }
    }
    joined.into_iter().chain(words).collect()
}

impl Arguments {
    /// Parses the process's arguments, with files and entries in the order given. Exits on a bad one.
    pub fn of_process() -> Self {
        let matches = Arguments::command().get_matches_from(with_colour_joined(std::env::args_os()));
        let mut arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        let positions = |name| matches.indices_of(name).into_iter().flatten();
        let files = positions("files").zip(arguments.files.drain(..).map(Script::File));
        let mut scripts: Vec<_> =
            files.chain(positions("entries").zip(arguments.entries.drain(..).map(Script::Entry))).collect();
        scripts.sort_by_key(|(position, _)| *position);
        arguments.scripts = scripts.into_iter().map(|(_, script)| script).collect();
        if let Some(Command::Mark { json, csv: false, .. }) = &mut arguments.command {
            *json |= std::mem::take(&mut arguments.json);
        }
        if arguments.command.is_some()
            && (arguments.json
                || arguments.stream
                || arguments.strict
                || arguments.interactive
                || !arguments.scripts.is_empty())
        {
            let message = "files, -e, -i, --json, --stream and --strict cannot be used with a subcommand";
            Arguments::command().error(clap::error::ErrorKind::ArgumentConflict, message).exit();
        }
        arguments
    }
}
