//! Piped input, answered before the pipe closes.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crate::folder::Folder;
use serde_json::Value;

/// No thread can have a stack of this size.
const NO_THREADS: &[(&str, &str)] = &[("RUST_MIN_STACK", "1000000000000000000")];
#[cfg(unix)]
const ENDLESS: &str = ":check count 1000000000\n";

struct Pipe(Child, Receiver<Value>);

impl Pipe {
    fn open(arguments: &[&str]) -> Pipe {
        Pipe::with(arguments, &[])
    }

    fn with(arguments: &[&str], variables: &[(&str, &str)]) -> Pipe {
        let mut command = Command::new(env!("CARGO_BIN_EXE_uval"));
        command.envs(variables.iter().copied());
        command.arg("--json").args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
        let (mut child, (sender, replies)) = (command.stderr(Stdio::null()).spawn().unwrap(), channel());
        let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
        std::thread::spawn(move || {
            lines.try_for_each(|line| sender.send(serde_json::from_str(&line.unwrap()).unwrap()))
        });
        Pipe(child, replies)
    }

    fn send(&mut self, bytes: impl AsRef<[u8]>) -> &mut Self {
        self.0.stdin.as_mut().unwrap().write_all(bytes.as_ref()).unwrap();
        self
    }

    fn reply(&self) -> Value {
        self.1.recv_timeout(Duration::from_secs(60)).expect("a reply while the pipe is open")
    }

    #[cfg(unix)]
    fn interrupt(&mut self) -> &mut Self {
        let kill = format!("kill -INT {}", self.0.id());
        assert!(Command::new("sh").args(["-c", &kill]).status().unwrap().success());
        self
    }

    /// Signals until there is a reply, since a signal that comes before the entry starts does nothing.
    #[cfg(unix)]
    fn stopped(&mut self) -> Value {
        let reply = (0..300).find_map(|_| {
            std::thread::sleep(Duration::from_millis(100));
            self.interrupt().1.recv_timeout(Duration::from_millis(100)).ok()
        });
        reply.expect("the entry stops")
    }

    /// The exit status, and the replies that were still to come.
    fn close(mut self) -> (i32, Vec<Value>) {
        (self.0.wait().unwrap().code().unwrap(), self.1.iter().collect())
    }
}

#[test]
fn a_stream_answers_each_complete_entry_at_once() {
    let mut pipe = Pipe::open(&["--stream"]);
    assert_eq!(pipe.send("def a = true\n").reply()["defined"]["type"], "Bool");
    assert_eq!(pipe.send("-- A comment.\n<a,\n").send("unit>\r").reply()["type"], "Bool * Unit");
    assert_eq!(pipe.send("\nnonsense\r\n").reply()["error"]["line"], 5);
    assert_eq!(pipe.send("(true\n\n").reply()["error"]["line"], 6);
    assert_eq!(pipe.send(b"\xce").send(b"\xbbx: Unit. x\n").reply()["type"], "Unit -> Unit");
    // Lines that arrive together are read as if they had come one by one.
    assert_eq!(pipe.send("not\n  true\n").reply()["type"], "Bool -> Bool");
    assert_eq!(pipe.reply()["type"], "Bool");
    assert_eq!(pipe.close(), (1, vec![]));
}

#[test]
fn without_the_flag_an_entry_is_answered_when_the_next_begins() {
    let mut pipe = Pipe::open(&[]);
    assert_eq!(pipe.send("unit\nnot\n").reply()["type"], "Unit");
    assert_eq!(pipe.send("\n  true\nlet x = unit\n").reply()["type"], "Bool");
    assert_eq!(pipe.send("in <x, x>\nnonsense\n").reply()["type"], "Unit * Unit");
    let (status, rest) = pipe.close();
    assert_eq!((status, rest.len(), &rest[0]["error"]["line"]), (1, 1, &7.into()));
}

#[test]
fn quit_and_a_nul_byte_end_the_program_with_the_pipe_open() {
    for (last, status) in [(":quit\n", 0), ("\0\n", 2)] {
        let mut pipe = Pipe::open(&["--stream"]);
        assert_eq!(pipe.send("unit\n").reply()["type"], "Unit");
        let _open = pipe.send(last).0.stdin.take();
        assert_eq!(pipe.close().0, status);
    }
}

#[test]
fn however_a_script_is_cut_it_means_what_it_does_whole() {
    let script = "\u{feff}def a =\r\n  not\n\n  -- why\n  true\r(a\ndef b = @ x\n  y\n:target\nλx. x\n  I\n:source\nif a\nthen a\nelse b\n<a,";
    let whole = Folder::with(&[]).uval(&["--json", "-e", script], "");
    assert_eq!((whole.status, whole.err.as_str()), (1, ""));
    let whole: Vec<Value> = whole.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(whole.len() > 5);
    let wide: Vec<u8> = script.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for (bytes, size) in [(script.as_bytes(), 1), (script.as_bytes(), 7), (&wide, 5)] {
        let mut pipe = Pipe::open(&[]);
        for piece in bytes.chunks(size) {
            pipe.send(piece);
            std::thread::sleep(Duration::from_millis(5));
        }
        assert_eq!(pipe.close(), (1, whole.clone()));
    }
}

#[test]
fn a_long_entry_is_not_parsed_again_at_every_line() {
    let entry = format!("(\n{}true)\n", "-- A comment.\n".repeat(200_000));
    let mut pipe = Pipe::open(&["--stream"]);
    assert_eq!(pipe.send(entry).reply()["type"], "Bool");
    assert_eq!(pipe.close(), (0, vec![]));
}

#[test]
#[cfg(unix)]
fn sigint_stops_one_entry_of_a_stream() {
    let folder = Folder::with(&[]);
    std::fs::write(folder.path("long.uval"), format!("def b = a\n{ENDLESS}def a = unit")).unwrap();
    std::fs::write(folder.path("short.uval"), "b").unwrap();
    let load = |name| format!(":load {}\n", folder.path(name).display());
    for variables in [&[], NO_THREADS] {
        let mut pipe = Pipe::with(&["--stream"], variables);
        pipe.send("def a = true\n").reply();
        let error = pipe.send(ENDLESS).stopped()["error"].clone();
        assert_eq!((&error["message"], &error["line"]), (&"interrupted".into(), &2.into()));
        assert_eq!(pipe.send("<a,\n").interrupt().send("a>\n").reply()["type"], "Bool * Bool");
        assert!(pipe.interrupt().send(":check count 1\n").reply()["checks"].is_array());

        let stopped = pipe.send(load("long.uval")).stopped();
        assert_eq!(stopped["error"]["message"], "interrupted");
        assert_eq!(stopped["results"][0]["defined"]["name"], "b");
        assert_eq!(pipe.send(load("short.uval")).reply()["results"].as_array().unwrap().len(), 1);

        assert_eq!(pipe.send(format!("{ENDLESS}a\n")).stopped()["error"]["message"], "interrupted");
        assert_eq!(pipe.reply()["source"]["value"], "true");
        assert_eq!(pipe.close(), (1, vec![]));
    }
}

#[test]
#[cfg(unix)]
fn without_the_flag_sigint_ends_the_program() {
    use std::os::unix::process::ExitStatusExt;
    // A background job ignores SIGINT, and so would its children. A handler is not inherited.
    let always = std::sync::Arc::new(true.into());
    signal_hook::flag::register_conditional_default(signal_hook::consts::SIGINT, always).unwrap();
    let mut pipe = Pipe::open(&[]);
    pipe.send("unit\n").send(ENDLESS).reply();
    assert_eq!(pipe.interrupt().0.wait().unwrap().signal(), Some(2));
}

#[test]
fn without_threads_the_replies_are_the_same() {
    let [usual, alone] = [&[], NO_THREADS].map(|variables| {
        let mut pipe = Pipe::with(&[], variables);
        pipe.send("not true\n:check seed 1 count 40\n:audit seed 1 count 40\n");
        pipe.close()
    });
    assert_eq!((usual.0, usual.1.len()), (0, 3));
    assert_eq!(alone, usual);
}

#[test]
fn a_program_may_write_all_its_entries_before_it_reads() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_uval"));
    command.args(["--json", "--stream"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let entries = format!("true -- {}\n", "x".repeat(200)).repeat(5000);
    child.stdin.take().unwrap().write_all(entries.as_bytes()).unwrap();
    assert_eq!(child.wait_with_output().unwrap().stdout.lines().count(), 5000);
}

#[test]
#[cfg(target_os = "linux")]
fn terms_that_nothing_uses_are_not_kept() {
    let mut pipe = Pipe::open(&["--stream"]);
    let mut peak_after = |batches: std::ops::Range<u32>| -> u64 {
        for batch in batches {
            let entries = |n| format!(":target \\x{batch}_{n}. true\ntrue\nnot it\ny{batch}_{n}\n");
            pipe.send((0..100).map(entries).collect::<String>());
            (0..400).for_each(|_| drop(pipe.reply()));
        }
        let status = std::fs::read_to_string(format!("/proc/{}/status", pipe.0.id())).unwrap();
        status.split_once("VmHWM:").unwrap().1.split_whitespace().next().unwrap().parse().unwrap()
    };
    let (early, late) = (peak_after(0..5), peak_after(5..55));
    assert!(late < early + 1024, "{early} kB, and then {late} kB");
    pipe.close();
}
