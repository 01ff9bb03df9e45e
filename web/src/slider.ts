// The slider for n, with a mark under each level that says what happens there.

import { find, make } from "./dom";
import { VERDICTS } from "./outcome";
import type { Verdict } from "./protocol";

/** With more levels than this, only some are numbered. */
const MOST_NUMBERED = 13;

export class Slider {
  private readonly input = find<HTMLInputElement>("level");
  private verdicts: Verdict[] = [];

  constructor(private readonly onMove: () => void) {
    this.input.oninput = () => this.moveTo(this.level);
  }

  get level(): number {
    return this.input.valueAsNumber;
  }

  /** The slider is stretched to reach it, until `mark` says how long it should be. */
  set level(level: number) {
    this.input.max = String(Math.max(level, Number(this.input.max)));
    this.input.value = String(level);
    this.describe();
  }

  mark(verdicts: Verdict[]): void {
    const every = Math.ceil(verdicts.length / MOST_NUMBERED);
    const marks = verdicts.map((verdict, level) => {
      const isLabelled = level % every === 0;
      const sign = make("span", "sign", isLabelled ? VERDICTS[verdict].sign : "");
      const mark = make("li", "", sign, make("span", "", isLabelled ? String(level) : ""));
      mark.dataset.verdict = verdict;
      mark.title = `At level ${level} it ${VERDICTS[verdict].name}`;
      mark.onclick = () => this.moveTo(level);
      return mark;
    });
    this.verdicts = verdicts;
    this.input.max = String(verdicts.length - 1);
    find("slider").style.setProperty("--levels", String(verdicts.length));
    find("marks").replaceChildren(...marks);
    this.describe();
  }

  private moveTo(level: number): void {
    this.level = level;
    this.onMove();
  }

  private describe(): void {
    const verdict = this.verdicts[this.level];
    find("level-number").textContent = String(this.level);
    this.input.ariaValueText = `level ${this.level}${verdict ? `: ${VERDICTS[verdict].name}` : ""}`;
    [...find("marks").children].forEach((mark, level) => mark.classList.toggle("current", level === this.level));
  }
}
