// The engine's SVG as elements. It holds users' terms and comes back from storage, so only drawing is let through.

import { make } from "./dom";

const DRAWING = /^(svg|g|defs|title|desc|text|tspan|path|line|polyline|polygon|rect|circle|ellipse|marker|pattern|clipPath)$/;

export function picture(svg: string): HTMLElement {
  const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const figure = make("figure", "picture");
  if (!(root instanceof SVGSVGElement)) return figure;
  for (const element of [root, ...root.querySelectorAll("*")]) {
    if (!(element instanceof SVGElement) || !DRAWING.test(element.localName)) element.remove();
    for (const name of element.getAttributeNames()) {
      if (/^on|href$/i.test(name)) element.removeAttribute(name);
    }
  }
  // It grows with the page's type, and shrinks to fit only while it stays legible.
  const width = root.viewBox.baseVal.width / 16;
  if (width > 0) {
    Object.assign(root.style, { width: `${width}em`, minWidth: `${width * 0.6}rem`, height: "auto" });
  }
  figure.append(root);
  return figure;
}
