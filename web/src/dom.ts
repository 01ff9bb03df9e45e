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

export function button(label: string, act: () => void): HTMLButtonElement {
  const element = make("button", "", label);
  element.type = "button";
  element.onclick = act;
  return element;
}

/** How many characters of a reply fit across `element`. */
export function columns(element: HTMLElement): number {
  const probe = element.appendChild(make("pre", "lines", make("span", "", "0".repeat(20))));
  const cell = (probe.firstElementChild?.getBoundingClientRect().width ?? 0) / 20;
  const fitting = cell > 0 ? Math.floor(probe.clientWidth / cell) - 1 : 80;
  probe.remove();
  return Math.max(20, fitting);
}

export function download(name: string, text: string): void {
  const link = make("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
