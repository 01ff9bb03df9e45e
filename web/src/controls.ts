// The buttons and keys of the stepper and of a lesson. Each only types an entry.

import { button, find, make } from "./dom";
import type { Field } from "./field";

export type Mode = "plain" | "stepper" | "tour" | "exercise";

interface Control {
  label: string;
  entry: string;
  key?: string;
}

const CONTROLS: Record<Mode, Control[]> = {
  plain: [],
  stepper: [
    { label: "Start", entry: ":goto 0", key: "Home" },
    { label: "← Back", entry: ":prev", key: "ArrowLeft" },
    { label: "Next →", entry: ":next", key: "ArrowRight" },
    { label: "Over", entry: ":over" },
    { label: "Finish", entry: ":finish", key: "End" },
  ],
  exercise: [
    { label: "← Back", entry: "-" },
    { label: "Hint", entry: "?" },
    { label: "Skip", entry: "" },
    { label: "Sections", entry: "/" },
    { label: "Leave", entry: ":quit" },
  ],
  tour: [
    { label: "← Back", entry: "-", key: "ArrowLeft" },
    { label: "Next →", entry: "", key: "ArrowRight" },
    { label: "Sections", entry: "/" },
    { label: "Leave", entry: ":quit", key: "Control+d" },
  ],
};

export class Controls {
  private readonly bar = find("controls");
  private shown: Mode = "plain";

  constructor(
    private readonly field: Field,
    private readonly send: (entry: string) => void,
    isBusy: () => boolean,
  ) {
    document.addEventListener("keydown", (event) => {
      // The keys belong to the text while there is some.
      const isTyping = event.target === field.view.contentDOM ? field.text !== "" : find("sessions").hasAttribute("open") || find("sharing").hasAttribute("open");
      if (isTyping || find("repl").hidden || event.altKey || event.metaKey || event.shiftKey) return;
      const pressed = (event.ctrlKey ? "Control+" : "") + event.key;
      const control = CONTROLS[this.shown].find(({ key }) => key === pressed);
      if (!control) return;
      event.preventDefault();
      event.stopPropagation();
      if (!(event.repeat && isBusy())) send(control.entry);
    }, true);
  }

  get mode(): Mode {
    return this.shown;
  }

  set mode(mode: Mode) {
    if (mode === this.shown) return;
    const hadFocus = this.bar.contains(document.activeElement);
    const buttons = CONTROLS[mode].map(({ label, entry, key }) => {
      const element = button(label, () => this.send(entry));
      element.classList.toggle("primary", key === "ArrowRight");
      element.ariaKeyShortcuts = key ?? null;
      return element;
    });
    this.shown = mode;
    this.bar.hidden = mode === "plain";
    this.bar.replaceChildren(make("span", "caption", mode === "stepper" ? "Stepper" : "Lesson"), ...buttons);
    if (hadFocus) this.field.view.focus();
  }
}
