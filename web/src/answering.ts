// The box in which an exercise is answered, and the visitor's progress.

import { find } from "./dom";
import { Field, type Purpose } from "./field";
import type { EventOf } from "./messages";
import type { TourState } from "./protocol";
import type { Store } from "./store";
import type { Serve } from "./wasm";
import type { Answer } from "./work";

export class Answering {
  readonly field: Field;
  private place: Pick<Answer, "lesson" | "exercise"> | undefined;

  constructor(
    serve: Serve,
    private readonly store: Store,
    send: (entry: string) => void,
    complete: Purpose["complete"],
  ) {
    const enter = (): void => send(`= ${this.field.text}`);
    // A right answer is kept until another is right.
    const change = (): void => {
      if (this.place && this.field.view.hasFocus && !this.kept(this.place)?.isRight) {
        this.keep({ ...this.place, text: this.field.text, isRight: false });
      }
    };
    const attributes = { "aria-label": "Answer" };
    this.field = new Field({ id: "answer", language: "source", text: "", attributes, isOfPrelude: false, complete, enter, change }, serve);
    find("check").onclick = enter;
  }

  /** Shows the box while a lesson is at an exercise. Says whether it has come to a new one. */
  follow(tour: TourState | null): boolean {
    const place = tour?.exercise ? { lesson: tour.lesson, exercise: tour.exercise.name } : undefined;
    if (JSON.stringify(place) === JSON.stringify(this.place)) return false;
    this.place = undefined;
    find("answering").hidden = !place;
    if (!place || !tour?.exercise) return false;
    const { lead, language, start } = tour.exercise;
    find("lead").textContent = `${lead ?? "___ ="} `;
    find("lead").className = `prompt ${language}`;
    this.field.speak(language);
    this.field.text = this.kept(place)?.text ?? start;
    this.place = place;
    return true;
  }

  record({ lesson, exercise, answer: text, isRight }: EventOf<"judged">): void {
    if (isRight || !this.kept({ lesson, exercise })?.isRight) this.keep({ lesson, exercise, text, isRight });
  }

  private kept({ lesson, exercise }: Pick<Answer, "lesson" | "exercise">): Answer | undefined {
    return this.store.get("answers").find((it) => it.lesson === lesson && it.exercise === exercise);
  }

  private keep(answer: Answer): void {
    const old = this.kept(answer);
    this.store.set("answers", [...this.store.get("answers").filter((it) => it !== old), answer]);
  }
}
