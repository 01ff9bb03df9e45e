// Shows what a name stands for, while it has the pointer or the focus.

import { find } from "./dom";

export function explainNames(): void {
  const tip = find("meaning");
  let named: HTMLElement | null = null;
  const place = (): void => {
    const box = named?.getBoundingClientRect();
    if (!box) return;
    const above = box.top - tip.offsetHeight - 4;
    tip.style.left = `${Math.max(4, Math.min(box.left, innerWidth - tip.offsetWidth - 8))}px`;
    tip.style.top = `${above >= 0 ? above : box.bottom + 4}px`;
  };
  const show = (target: EventTarget | null): void => {
    if (target === tip) return;
    // An editor takes a change to its text's elements for typing.
    if (!named?.isContentEditable) named?.removeAttribute("aria-describedby");
    named = target instanceof Element ? target.closest("[data-meaning]") : null;
    if (!named?.isContentEditable) named?.setAttribute("aria-describedby", tip.id);
    tip.hidden = !named;
    tip.textContent = named?.dataset.meaning ?? "";
    tip.style.left = "0";
    place();
  };
  for (const event of ["pointerover", "focusin"]) addEventListener(event, ({ target }) => show(target));
  addEventListener("keydown", () => show(null));
  addEventListener("scroll", place, true);
}
