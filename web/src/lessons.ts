// The view that lists the lessons, each with its contents and the visitor's progress.

import { button, download, find, make } from "./dom";
import type { LessonChoice, LessonSummary } from "./protocol";
import type { Store } from "./store";
import type { Serve } from "./wasm";
import type { Answer } from "./work";

type Play = (lesson: LessonChoice, section?: string) => void;

/** Those that `web/build` was given. */
export const EMBEDDED = JSON.parse(find("embedded").textContent || "[]") as LessonChoice[];

const FOLDERS = [
  { title: "The course", prefix: "course/", about: "Exercises that follow the paper, from the first attack to the theorem." },
  { title: "The paper, run", prefix: "paper/", about: "Its examples, section by section." },
  { title: "Guides", prefix: "", about: "What uval can do, a topic at a time." },
];

export function listLessons(serve: Serve, store: Store, play: Play): void {
  const own = [...EMBEDDED, ...store.get("lessons").filter(({ name }) => !EMBEDDED.some((it) => it.name === name))];
  let lessons: LessonSummary[] = [];
  serve({ kind: "lessons", own }, (event) => {
    if (event.kind === "lessons") lessons = event.lessons;
  });
  const builtIn = lessons.splice(own.length);
  const group = (title: string, about: string, members: LessonSummary[], choices: LessonChoice[] = []): HTMLElement => {
    const items = members.map((it, at) => item(it, store, (section) => play(choices[at] ?? { name: it.name, text: null }, section)));
    const given = (name: string, exercise: string): Answer[] => store.get("answers").filter((it) => it.lesson === name && it.exercise === exercise);
    const answers = members.flatMap(({ name, exercises }) => exercises.flatMap(([exercise]) => given(name, exercise)));
    const save = (): void =>
      serve({ kind: "answers", answers: answers.map((it) => [it.exercise, it.text]) }, (event) => {
        if (event.kind === "download") download(event.name, event.text);
      });
    const saving = answers.length > 0 ? [button("Download my answers", save)] : [];
    return make("section", "", make("h2", "", title), make("p", "faint", about), make("ul", "", ...items), ...saving);
  };
  const folders = FOLDERS.map(({ title, prefix, about }) => {
    return group(title, about, builtIn.filter(({ name }) => (prefix ? name.startsWith(prefix) : !name.includes("/"))));
  });
  const yours = own.length > 0 ? [group("Your lessons", "Those that came with this page, or that you have opened.", lessons, own)] : [];
  find("lesson-list").replaceChildren(...yours, ...folders);
}

function item({ name, title, sections, exercises, problem }: LessonSummary, store: Store, play: (section?: string) => void): HTMLElement {
  if (problem !== null) return make("li", "", title, make("p", "bad", `It cannot be played: ${problem}.`));
  const isRight = ([exercise]: [string, string]): boolean =>
    store.get("answers").some((it) => it.lesson === name && it.exercise === exercise && it.isRight);
  const done = exercises.filter(isRight).length;
  const score = make("span", done === exercises.length ? "good" : "faint", exercises.length > 0 ? `${done} of ${exercises.length} right` : "");
  const contents = sections.map(([number, heading]) => {
    const own = exercises.filter(([, section]) => section === number);
    const mark = own.length > 0 && own.every(isRight) ? [make("span", "good", " ✓ right")] : [];
    return make("li", "", button(heading, () => play(number)), ...mark);
  });
  const folded = contents.length > 0 ? [make("details", "", make("summary", "", "Contents"), make("ol", "", ...contents))] : [];
  return make("li", "", make("div", "", button(title, () => play()), score), ...folded);
}
