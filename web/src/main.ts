// Starts the engine, opens the visitor's session or a shared one, and connects the buttons.

import type { Archived } from "./archive";
import { decompress, fromBase64 } from "./bytes";
import { announce, offerThemes, share } from "./chrome";
import { download, find } from "./dom";
import { Engine, explain } from "./engine";
import { Idea } from "./idea";
import { EMBEDDED, listLessons } from "./lessons";
import { fromFragment, isLink } from "./link";
import { explainNames } from "./meanings";
import type { LessonChoice } from "./protocol";
import { Repl } from "./repl";
import { downloadSession, showSessions } from "./sessions";
import { Store } from "./store";
import { instantiate } from "./wasm";
import { type View, workOf } from "./work";

declare global {
  interface Window {
    /** The lines that `uval --json` would print for a script. */
    uvalJson(script: string): Promise<string[]>;
  }
}

async function jsonLines(module: WebAssembly.Module, text: string): Promise<string[]> {
  const engine = new Engine(module);
  let lines: string[] = [];
  const ending = await engine.ask({ kind: "json", text }, (event) => {
    if (event.kind === "json") lines = event.lines;
  });
  engine.stop();
  if (ending.kind !== "done") throw new Error(explain(ending));
  return lines;
}

const MOST_LESSON_BYTES = 1 << 20;

function connectRepl(repl: () => Repl, store: Store, play: (lesson: LessonChoice) => void): void {
  const chooser = find<HTMLInputElement>("chooser");
  const open = async (file: File): Promise<void> => {
    if (!/\.(md|markdown)$/i.test(file.name)) return find("show-repl").click(), repl().open(file);
    if (file.size > MOST_LESSON_BYTES) return announce(`${file.name} is larger than the limit of 1 MiB for a lesson.`);
    const lesson = { name: file.name, text: await file.text() };
    store.set("lessons", [lesson, ...store.get("lessons").filter(({ name }) => name !== lesson.name)]);
    play(lesson);
  };
  find("open").onclick = find("open-lesson").onclick = () => chooser.click();
  chooser.onchange = () => {
    const file = chooser.files?.[0];
    if (file) open(file).catch(() => announce(`${file.name} could not be read.`));
    chooser.value = "";
  };
  find("download").onclick = () => downloadSession({ script: store.get("script"), skipped: store.get("skipped") });
  find("download-skipped").onclick = () => download("skipped.uval", `${store.get("skipped").join("\n")}\n`);
  find("forget-skipped").onclick = () => {
    if (!confirm("Forget the entries that could not be restored?")) return;
    store.set("skipped", []);
    find("skipped").hidden = true;
  };
  const switchTo = (session: Archived): void => {
    store.switchTo({ ...session, work: { ...session.work, view: "repl" } });
    find("repl").ariaBusy = "true";
    location.reload();
  };
  find("show-sessions").hidden = store.isShared;
  find("show-sessions").onclick = () => showSessions(store, switchTo);
  find("afresh").onclick = () => {
    const work = workOf(Object.fromEntries((["history", "experiment", "lessons", "answers"] as const).map((key) => [key, store.get(key)])));
    if (!store.isShared || confirm("Forget the definitions and clear the log?")) switchTo({ touched: 0, work });
  };
}

const REFUSALS = {
  damaged: "This link is damaged or cut short, so here is your own session.",
  newer: "This link was made by a later version of uval, so here is your own session.",
};

async function start(): Promise<void> {
  offerThemes();
  const module = await WebAssembly.compile(await decompress(fromBase64(find("engine").textContent ?? ""), "gzip"));
  // Its worker starts while the rest of the page does.
  const ideasEngine = new Engine(module).started();
  const serve = await instantiate(module);
  window.uvalJson = (script) => jsonLines(module, script);

  const link = isLink(location.hash) ? await fromFragment(location.hash) : undefined;
  const shared = typeof link === "object" ? link : undefined;
  const store = shared ? Store.ofLink(location.hash, { ...shared, scene: null, lessons: shared.lesson?.text ? [shared.lesson] : [] }) : Store.own();
  if (shared) announce("This is a shared session. Your own is untouched.", true);
  if (typeof link === "string") announce(REFUSALS[link]);
  store.onRefusal = () => announce("The browser will not store this session. Download it to keep it.");
  window.onhashchange = () => location.reload();

  const idea = new Idea(ideasEngine, serve, store);
  // The idea's first result does not wait for it.
  let made: Repl | undefined;
  const repl = (): Repl => (made ??= new Repl(new Engine(module), serve, store));
  const show = (view: View): void => {
    for (const id of ["idea", "repl", "lessons"]) {
      find(id).hidden = id !== view;
      find(`show-${id}`).ariaCurrent = id === view ? "page" : null;
    }
    document.body.dataset.view = view;
    store.set("view", view);
    if (view === "idea") idea.refresh();
    else if (view === "repl") repl().enter();
    else listLessons(serve, store, play);
  };
  const play = (lesson: LessonChoice, section?: string): void => {
    const isPlaying = store.get("tour") && (store.get("lesson")?.name ?? "tour") === lesson.name;
    show("repl");
    if (section || !isPlaying || (store.get("lesson")?.text ?? null) !== lesson.text) repl().play(lesson, section);
  };
  const runInRepl = (entry: string): void => {
    show("repl");
    repl().leaveTour();
    repl().run(entry, "button", true);
  };
  find("show-idea").onclick = () => show("idea");
  find("show-repl").onclick = () => show("repl");
  find("show-lessons").onclick = find("take-course").onclick = () => show("lessons");
  find("show-tour").onclick = find("take-tour").onclick = () => play({ name: "tour", text: null });
  find("to-repl").onclick = () => runInRepl(idea.entry);
  find("to-translation").onclick = () => runInRepl(`:expand ${idea.entry}`);
  find("to-stepper").onclick = () => runInRepl(`:step ${idea.entry}`);
  find("share").onclick = () => {
    const [view, script, scene, tour] = [store.get("view"), store.get("script"), store.get("scene"), store.get("tour")];
    const files = store.get("files").filter(([name]) => scene?.loaded.includes(name));
    void share({ view, experiment: idea.experiment, script, scene, files, tour, lesson: store.get("lesson") });
  };
  connectRepl(repl, store, play);
  explainNames();

  // The story is laid out for one width, and the log is scrolled for one. A phone's keyboard changes only the height.
  let width = innerWidth;
  window.onresize = () => {
    if (width !== innerWidth && !find("idea").hidden) idea.refresh();
    if (width !== innerWidth && !find("repl").hidden) repl().enter();
    width = innerWidth;
  };

  if (shared && store.isNew) repl().replay(shared);
  const startsOn = store.isNew && !shared ? EMBEDDED : [];
  if (startsOn[0] && startsOn.length === 1) play(startsOn[0]);
  else show(startsOn.length > 0 ? "lessons" : store.get("view"));
}

start().catch((error: unknown) => {
  announce(`uval could not start: ${String(error)}. It needs a browser from 2023 or later, with WebAssembly.`);
});
