//! The REPL, through a real pseudo-terminal.
#![cfg(unix)]

use std::path::Path;
use std::process::Command;

use rexpect::process::WaitStatus;
use rexpect::reader::Options;
use rexpect::session::{PtySession, spawn_with_options};

struct Terminal(PtySession);

const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const UP: &str = "\x1b[A";
/// The line editor turns bracketed paste on once it is ready for keys.
const READY: &str = "\x1b[?2004h";

impl Terminal {
    /// rexpect reads bytes as Latin-1, so the program is asked for ASCII.
    fn open(home: &Path, arguments: &[&str], variables: &[(&str, &str)]) -> Terminal {
        let mut command = Command::new(env!("CARGO_BIN_EXE_uval"));
        command.env_clear().env("HOME", home).env("TERM", "xterm").envs(variables.iter().copied());
        command.current_dir(if home.is_dir() { home } else { Path::new("/") }).arg("--ascii").args(arguments);
        Terminal(spawn_with_options(command, Options::new().timeout_ms(Some(60_000))).unwrap())
    }

    fn plain(home: &Path) -> Terminal {
        Terminal::open(home, &[], &[("NO_COLOR", "1")])
    }

    /// In `script`, `$0` is the program.
    fn shell(home: &Path, script: &str) -> Terminal {
        let mut command = Command::new("sh");
        command.env_clear().envs([("TERM", "xterm"), ("NO_COLOR", "1"), ("PATH", "/usr/bin:/bin")]);
        command.env("HOME", home).current_dir(home).args(["-c", script, env!("CARGO_BIN_EXE_uval")]);
        Terminal(spawn_with_options(command, Options::new().timeout_ms(Some(60_000))).unwrap())
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    /// Types at the next prompt.
    fn enter(&mut self, keys: &str) -> &mut Self {
        self.sees(READY).press(keys)
    }

    fn sees(&mut self, text: &str) -> &mut Self {
        self.until(text);
        self
    }

    fn until(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap_or_else(|error| panic!("waiting for {text:?}: {error}"))
    }

    fn leaves(&mut self) {
        self.enter(CTRL_D).0.exp_eof().unwrap();
        assert!(matches!(self.0.process().wait(), Ok(WaitStatus::Exited(_, 0))));
    }
}

#[test]
fn an_entry_goes_on_until_it_is_complete_and_is_one_item_of_history() {
    let home = tempfile::tempdir().unwrap();
    Terminal::plain(home.path())
        .enter("if true\rthen <false,\rtrue> else <true, true>\r")
        .sees("<false, true>  (1 step)")
        .leaves();
    Terminal::plain(home.path())
        .enter(UP)
        .press("\r")
        .sees("<false, true>  (1 step)")
        .enter("not (true\r\r")
        .sees("never closed")
        .leaves();
}

#[test]
fn a_home_that_cannot_be_written_is_no_error() {
    let mut terminal = Terminal::plain(Path::new("/dev/null/nowhere"));
    assert!(!terminal.enter("not true\r").until("false  (2 steps)").contains("error"));
    terminal.leaves();
}

#[test]
fn tab_completes_commands_settings_names_and_paths() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("lesson 1.uval"), "def consequence = true").unwrap();
    let mut terminal = Terminal::plain(home.path());
    terminal
        .enter(":se\t bro\t no-\t\r")
        .sees("broken = no-wrappers")
        .enter("")
        .sees("lt [broken: no-wrappers]> ");
    terminal
        .press(":loa\t les\t\r")
        .sees("loaded lesson 1.uval")
        .enter("not conse\t\r")
        .sees("false  (2 steps)");
    terminal
        .enter(":target\r")
        .enter("unch\t c0\r")
        .sees("inl unit")
        .enter("conse\t\r")
        .sees("`conse` is not defined")
        .leaves();
}

#[test]
fn several_entries_can_be_pasted_at_once() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::plain(home.path());
    terminal
        .enter("\x1b[200~def a = not\n  true\n<a, a>\n\x1b[201~\r")
        .sees("a : Bool")
        .sees("<false, false>");
    terminal
        .enter("\x1b[200~lu> I true\n  lu    stale\nlt> not a\x1b[201~\r")
        .sees("true  (1 step)")
        .sees("true  (4 steps)");
    // A terminal without bracketed paste sends the lines as if they were typed very fast.
    terminal.enter("def b = true\rdef c = not b\r<b, c>\r").sees("<true, false>").leaves();
}

#[test]
fn ctrl_c_stops_the_entry_and_keeps_the_session() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::plain(home.path());
    terminal.enter("def kept = false\r").enter(":set fuel 1000000000000\r").enter(":set search 1000\r");
    let endless = [
        ":target cpow c3 (cpow c3 c3) I unit\r",
        ":check count 1000000000\r",
        ":target :equiv \\a b c. mul (add a b) c, \\a b c. add (mul a c) (mul b c)\r",
        ":target :trace cpow c3 (cpow c3 c3) I unit from 1000000000\r",
    ];
    for entry in endless {
        terminal.enter(entry).sees("Ctrl-C stops").press(CTRL_C).sees("interrupted");
    }
    terminal
        .enter("nonsense")
        .sees("nonsense")
        .press(CTRL_C)
        .enter("not kept\r")
        .sees("true  (2 steps)")
        .leaves();
}

#[test]
fn ctrl_c_stops_a_long_result_from_being_written_out() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::plain(home.path());
    terminal.enter(":set rows 2000\r").enter(":set nodes 1000\r");
    terminal.enter(":target :trace cpow c3 (cpow c3 c3) I unit\r");
    terminal.sees("working (rows: ").press(CTRL_C).sees("its result is not shown");
    terminal.enter("not false\r").sees("true  (2 steps)").leaves();
}

#[test]
fn typing_is_highlighted_unless_colour_is_off() {
    let home = tempfile::tempdir().unwrap();
    let mut coloured = Terminal::open(home.path(), &[], &[]);
    coloured.enter("not (true)").sees("\x1b[1;4;94m(").press("\r").sees("\x1b[95mfalse").leaves();
    let mut plain = Terminal::plain(home.path());
    assert!(!plain.enter("not (true)\r").until("compiled").contains("\x1b[9"));
    let mut dumb = Terminal::open(home.path(), &[], &[("TERM", "dumb")]);
    assert!(!dumb.sees("lt> ").press("if true\nthen unit else unit\n").until("compiled").contains('\x1b'));
}

#[test]
fn enter_steps_a_term_and_plays_the_tour() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::plain(home.path());
    terminal.enter(":step not true\r").enter("\r").sees("if-true").enter("def id = true\r").enter(":tour\r");
    terminal
        .sees("Two languages")
        .enter("\r")
        .sees("id : Unit -> Unit")
        .enter("dup true\r")
        .sees("<true, true>");
    terminal
        .enter("\r")
        .sees("unit  (1 step)")
        .enter(":quit\r")
        .sees("your own session")
        .enter("not id\r")
        .sees("false")
        .leaves();
}

const LECTURE: &str = "# A lecture\n\n## Names\n\n```uval\nlt> def yes = true\nlt> not yes\nlt> <it, yes>\n```\n\n\
    ## Saving files\n\n```uval\nlt> :save kept.uval\nlt> :reset\n```\n\n\
    ## Loading files\n\n```uval\nlt> :load kept.uval\nlt> <yes, unit>\n```\n";

fn lecture(home: &Path) -> Terminal {
    std::fs::write(home.join("lecture.md"), LECTURE).unwrap();
    Terminal::open(home, &["demo", "lecture.md"], &[("NO_COLOR", "1")])
}

#[test]
fn an_aside_leaves_the_lesson_as_it_was_written_and_lasts() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = lecture(home.path());
    terminal.enter("\r").enter("def mine = <yes, yes>\r").enter("def yes = unit\r").enter(":set fuel 0\r");
    terminal.enter("\r").sees("false  (2 steps)");
    terminal
        .enter("<it, yes, mine>\r")
        .sees("<false, unit, true, true>")
        .enter("not true\r")
        .sees("out-of-fuel");
    terminal.enter(":reset\r").enter("not yes\r").sees("false  (2 steps)");
    terminal.enter("mine\r").sees("not defined").enter("unit\r").enter(":target\r");
    terminal.enter("\r").sees("Bool * Bool").sees("<false, true>").enter("").sees("lu> ").press(":quit\r");
    terminal.0.exp_eof().unwrap();
}

#[test]
fn a_lesson_goes_back_and_jumps_without_writing_again() {
    let home = tempfile::tempdir().unwrap();
    let (mut terminal, kept) = (lecture(home.path()), home.path().join("kept.uval"));
    terminal.sees("[-] back").press("-\r").sees("first entry");
    terminal.enter("/\r").sees("3  Saving files").enter("/files\r").sees("2 sections match");
    terminal.enter("/nowhere\r").sees("no section");
    assert!(!terminal.enter("/load\r").until("[Enter] :load").contains("saved"));
    terminal.press("\r").sees("loaded kept.uval").enter("\r").sees("<true, unit>");
    assert!(!kept.exists());

    terminal.enter("/3\r").enter("\r").sees("saved 1 entry");
    std::fs::write(&kept, "edited").unwrap();
    terminal.enter("-\r").sees("entry 4 of 7").enter("\r").sees("saved 1 entry");
    terminal.enter("/names\r").enter("yes\r").sees("not defined");
    terminal.enter("/4\r").enter("\r").enter("\r").sees("<true, unit>").sees("leave the lesson").press("\r");
    terminal.0.exp_eof().unwrap();
    assert_eq!(std::fs::read_to_string(&kept).unwrap(), "edited");
}

#[test]
fn an_aside_saves_the_lessons_definitions_with_its_own() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = lecture(home.path());
    terminal.enter("\r").enter("\r").enter("def no = it\r").enter("\r").enter(":save mine.uval\r").leaves();
    Terminal::open(home.path(), &["-i", "mine.uval"], &[("NO_COLOR", "1")])
        .enter("if no then inl unit else inr (not yes)\r")
        .sees("inr false")
        .leaves();
}

#[test]
fn a_file_can_be_loaded_before_the_prompt() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("a.uval"), "def a = false").unwrap();
    Terminal::open(home.path(), &["-i", "a.uval"], &[("NO_COLOR", "1")])
        .enter("not a\r")
        .sees("true  (2 steps)")
        .leaves();
}

#[test]
fn results_fit_a_narrow_window_and_can_go_to_a_file() {
    let home = tempfile::tempdir().unwrap();
    let shell = |script| Terminal::shell(home.path(), script);
    let entries = ":replay if [] true then <I, unit, inl true, c3> else wrong, \\b: Bool. xor true (not (not b)), not\n\
        :replay [].1 true, link(not, dup, \\b: Bool. xor true (not (not b)))\n:levels countdown, not\n:trace :back nested, not at 2\n:check count 5\n:uval 3\n:help back\n:help\n\
        :back [] true, id\n:equiv id, const_unit\n:trace twice not true\nnot unit";
    std::fs::write(home.path().join("a.uval"), entries).unwrap();
    let screen = shell("stty cols 40 rows 24; $0 --ascii a.uval").0.exp_eof().unwrap();
    assert!(screen.lines().count() > 100);
    assert_eq!(screen.lines().find(|line| line.trim_end().len() > 40), None);

    shell("$0 --json > out").enter("true\r").leaves();
    let out = std::fs::read_to_string(home.path().join("out")).unwrap();
    assert_eq!(serde_json::from_str::<serde_json::Value>(&out).unwrap()["type"], "Bool");
}

#[test]
fn ctrl_c_in_a_script_opens_the_prompt_with_what_was_defined() {
    let home = tempfile::tempdir().unwrap();
    let arguments = ["-i", "-e", "def kept = false", "-e", ":check count 1000000000"];
    let mut terminal = Terminal::open(home.path(), &arguments, &[("NO_COLOR", "1")]);
    terminal.sees("Ctrl-C stops").press(CTRL_C).sees("interrupted");
    terminal.enter("not kept\r").sees("true  (2 steps)").leaves();
}

#[test]
fn only_json_goes_to_a_file_of_json() {
    let home = tempfile::tempdir().unwrap();
    for term in ["xterm", "dumb", "emacs"] {
        let mut terminal = Terminal::shell(home.path(), &format!("TERM={term} $0 --ascii --json > out"));
        terminal.sees("lt> ").press(":tour\ntrue\n:quit\n").0.exp_eof().unwrap();
        let out = std::fs::read_to_string(home.path().join("out")).unwrap();
        let objects: Vec<serde_json::Value> =
            out.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
        assert_eq!((objects.len(), &objects[1]["type"]), (3, &"Bool".into()), "{term}");
    }
}

#[test]
fn a_plain_terminal_has_ctrl_c_and_hints() {
    let home = tempfile::tempdir().unwrap();
    for term in ["dumb", "emacs", "cons25"] {
        let mut terminal = Terminal::open(home.path(), &[], &[("TERM", term), ("NO_COLOR", "1")]);
        terminal.sees("lt> ").press("(true\n").sees("Enter to give up").press(CTRL_C);
        terminal.sees("lt> ").press("unit\n").sees("type  Unit");
        terminal.press(":step not true\n").sees("[Enter] :next").press("\n").sees("if-true");
        terminal.sees("lt> ").press(":reset\n").sees("as new");
        assert!(!terminal.until("lt> ").contains(":next"), "{term}");
    }
}

#[test]
fn after_a_reset_enter_no_longer_steps() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::plain(home.path());
    terminal.enter(":step not true\r").enter(":reset\r").sees("as new").enter("\r");
    let screen = terminal.enter("unit\r").until("type  Unit");
    assert!(!screen.contains(":next"), "{screen}");
}

#[test]
fn tab_turns_latex_names_into_symbols() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal = Terminal::plain(home.path());
    terminal.enter("\\lambda\t f: Unit \\to\t Unit\\times\t Bool. \\lang\tf, f\\rangle\t.1\r");
    terminal.sees("(Unit -> Unit * Bool) -> Unit -> Unit * Bool").leaves();
}

#[test]
fn tab_completes_paths_with_quotes_and_escapes() {
    let home = tempfile::tempdir().unwrap();
    std::fs::create_dir(home.path().join("my dir")).unwrap();
    for name in ["it's.uval", "my dir/a.uval"] {
        std::fs::write(home.path().join(name), "true").unwrap();
    }
    let mut terminal = Terminal::plain(home.path());
    terminal.enter(":load it'\t\r").sees("loaded it's.uval");
    terminal.enter(":l my\\ d\ta\t\r").sees("loaded my dir/a.uval").leaves();
}

#[test]
#[cfg(target_os = "linux")]
fn a_history_with_a_stray_byte_is_kept_and_added_to() {
    let home = tempfile::tempdir().unwrap();
    let file = home.path().join(".local/state/uval/history");
    std::fs::create_dir_all(file.parent().unwrap()).unwrap();
    std::fs::write(&file, b"#V2\nfirst\ncaf\xe9\nnot true\n").unwrap();
    let mut terminal = Terminal::plain(home.path());
    terminal.enter(UP).press("\r").sees("false  (2 steps)").enter("unit\r").sees("Unit").leaves();
    assert_eq!(std::fs::read_to_string(file).unwrap(), "#V2\nfirst\ncaf\u{fffd}\nnot true\nunit\n");
}

#[test]
fn an_exercise_is_answered_and_a_wrong_answer_gives_nothing_away() {
    let home = tempfile::tempdir().unwrap();
    let mut terminal =
        Terminal::open(home.path(), &["demo", "course/4", "--answers", "mine"], &[("NO_COLOR", "1")]);
    terminal.enter("/2\r").enter("\r").sees("Exercise least-level").enter("\r").sees("again, to skip");
    let shown = terminal.press("= 1\r").until("Not yet");
    assert!(shown.contains("diverges") && !shown.contains("level 3"), "{shown}");
    terminal.enter("?\r").sees("Hint 1 of 1").enter("= 3\r").sees("Right.").enter(":quit\r");
    terminal.0.exp_eof().unwrap();
    assert!(std::fs::read_to_string(home.path().join("mine")).unwrap().ends_with("\n## least-level\n3\n"));
}

#[test]
fn a_lesson_shows_a_screen_at_a_time() {
    let home = tempfile::tempdir().unwrap();
    let prose: String = (1..=20).map(|number| format!("Paragraph {number}.\n\n")).collect();
    std::fs::write(home.path().join("long.md"), prose + "```uval\nlt> true\n```\n").unwrap();
    let mut terminal = Terminal::shell(home.path(), "stty rows 24 cols 80; exec $0 --ascii demo long.md");
    let first = terminal.until("[Enter] more");
    assert!(first.contains("Paragraph 5.") && first.lines().count() <= 24, "{first}");
    assert!(terminal.press("\r").until("[Enter]").contains("Paragraph 15."));
}
