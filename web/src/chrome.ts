// What is around the two views: the theme, the banner and the dialog that shows a link.

import { find } from "./dom";
import { type Shared, toFragment } from "./link";
import { attempt } from "./store";

const THEME = "uval:theme";

export function offerThemes(): void {
  let chosen = attempt((): unknown => JSON.parse(localStorage.getItem(THEME) ?? "null"));
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  const apply = (): void => {
    dataset.theme = chosen === "dark" || (chosen !== "light" && system.matches) ? "dark" : "light";
    find("theme").ariaPressed = String(dataset.theme === "dark");
  };
  find("theme").onclick = () => {
    chosen = dataset.theme === "dark" ? "light" : "dark";
    apply();
    attempt(() => localStorage.setItem(THEME, JSON.stringify(chosen)));
  };
  system.onchange = apply;
  apply();
}

export function announce(text: string, offersReturn = false): void {
  find("banner").hidden = false;
  find("banner-text").textContent = text;
  find("leave-link").hidden = !offersReturn;
  find("leave-link").onclick = () => (location.hash = "");
}

export async function share(shared: Shared): Promise<void> {
  const fragment = await toFragment(shared);
  if (fragment === undefined) return announce("This session is too large for a link. Download it instead.");
  const address = find<HTMLInputElement>("address");
  address.value = location.href.replace(/#.*/, "") + fragment;
  find("copied").textContent = "Copy it from the box.";
  find<HTMLDialogElement>("sharing").showModal();
  address.select();
  try {
    await navigator.clipboard.writeText(address.value);
    find("copied").textContent = "It has been copied.";
  } catch {
    // The link is selected, for the visitor to copy.
  }
}
