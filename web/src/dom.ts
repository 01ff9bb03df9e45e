// Finding and making elements. A string always becomes a text node.

export function find<T extends HTMLElement = HTMLElement>(id: string): T {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element as T;
}

export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  classes = "",
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  if (classes) element.className = classes;
  element.append(...children);
  return element;
}

export function button(label: string, act: () => unknown): HTMLButtonElement {
  const element = make("button", "", label);
  element.type = "button";
  element.onclick = act;
  return element;
}

/** How many characters of a reply fit across `element`. The engine draws pictures at 8.4 sixteenths of a rem to each. */
export function columns(element: HTMLElement): number {
  const column = (parseFloat(getComputedStyle(document.documentElement).fontSize) * 8.4) / 16;
  return Math.floor(element.clientWidth / column) || 80;
}

export function download(name: string, text: string): void {
  const link = make("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
