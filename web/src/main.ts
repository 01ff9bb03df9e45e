// Starts the engine, opens the visitor's session or a shared one, and connects the buttons.

import { decompress, fromBase64 } from "./bytes";
import { announce, offerThemes, share } from "./chrome";
import { download, find } from "./dom";
import { Engine, explain } from "./engine";
import { Idea } from "./idea";
import { fromFragment, isLink } from "./link";
import { Repl } from "./repl";
import { Store, type View } from "./store";
import { instantiate } from "./wasm";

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

function connectRepl(repl: Repl, store: Store): void {
  const chooser = find<HTMLInputElement>("chooser");
  find("open").onclick = () => chooser.click();
  chooser.onchange = () => {
    const file = chooser.files?.[0];
    if (file) repl.open(file).catch(() => announce(`${file.name} could not be read.`));
    chooser.value = "";
  };
  find("download").onclick = () => download("session.uval", store.get("script") ?? "");
  find("afresh").onclick = () => {
    if (confirm("Forget your definitions and clear the log?")) repl.startAfresh();
  };
  for (const suggestion of find("suggestions").querySelectorAll("button")) {
    suggestion.onclick = () => repl.run(suggestion.querySelector("code")?.textContent ?? "", "button");
  }
}

async function start(): Promise<void> {
  const own = Store.own();
  offerThemes(own);
  const module = await WebAssembly.compile(await decompress(fromBase64(find("engine").textContent ?? ""), "gzip"));
  const serve = await instantiate(module);
  window.uvalJson = (script) => jsonLines(module, script);

  const shared = isLink(location.hash) ? await fromFragment(location.hash) : undefined;
  const store = shared ? Store.ofLink(location.hash) : own;
  const arriving = store.get("view") === undefined ? shared : undefined;
  if (shared) announce("This is a shared session. Your own is untouched.", true);
  else if (isLink(location.hash)) announce("This link is damaged or cut short, so here is your own session.");
  if (arriving) store.set("experiment", arriving.experiment);
  store.onRefusal = () => announce("The browser will not store this session. Download it to keep it.");
  window.onhashchange = () => location.reload();

  const idea = new Idea(new Engine(module), serve, store);
  const repl = new Repl(new Engine(module), serve, store);
  const show = (view: View): void => {
    for (const id of ["idea", "repl"]) {
      find(id).hidden = id !== view;
      find(`show-${id}`).ariaCurrent = id === view ? "page" : null;
    }
    document.body.dataset.view = view;
    store.set("view", view);
    if (view === "idea") idea.refresh();
    else repl.enter();
  };
  const runInRepl = (entry: string): void => {
    show("repl");
    repl.leaveTour();
    repl.run(entry, "button");
  };
  find("show-idea").onclick = () => show("idea");
  find("show-repl").onclick = () => show("repl");
  find("show-tour").onclick = find("take-tour").onclick = () => {
    if (store.get("tour")) show("repl");
    else runInRepl(":tour");
  };
  find("to-repl").onclick = () => runInRepl(idea.entry);
  find("to-translation").onclick = () => runInRepl(`:expand ${idea.entry}`);
  find("to-stepper").onclick = () => runInRepl(`:step ${idea.entry}`);
  find("share").onclick = () => {
    const [script, entry] = [store.get("script") ?? "", store.get("entry") ?? ""];
    void share({ view: store.get("view") ?? "idea", experiment: idea.experiment, script, entry });
  };
  connectRepl(repl, store);

  // The story is laid out for one width. A phone's keyboard changes only the height.
  let width = innerWidth;
  window.onresize = () => {
    if (width !== innerWidth && !find("idea").hidden) idea.refresh();
    width = innerWidth;
  };

  show(arriving?.view ?? store.get("view") ?? "idea");
  for (const text of [arriving?.script, arriving?.entry]) {
    if (text) repl.run(text.trimEnd(), "link");
  }
}

start().catch((error: unknown) => {
  announce(`uval could not start: ${String(error)}. It needs a browser from 2023 or later, with WebAssembly.`);
});
