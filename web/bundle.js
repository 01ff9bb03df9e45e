// Puts the engine, the scripts and the styles into one HTML file: node bundle.js ENGINE.wasm PAGE.html [LESSON.md…]

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { argv, stdout } from "node:process";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

const [engine, output, ...lessons] = argv.slice(2);

function bundled(entry, define = {}) {
  const options = { entryPoints: [entry], bundle: true, minify: true, target: "es2022", write: false, define };
  return buildSync(options).outputFiles[0].text;
}

const script = bundled("src/main.ts", { WORKER_SOURCE: JSON.stringify(bundled("src/worker.ts")) });
const parts = {
  SCRIPT_HASH: createHash("sha256").update(script).digest("base64"),
  STYLE: `<style>${bundled("src/style/page.css")}</style>`,
  // With no `<`, nothing in a lesson can end its element.
  LESSONS: JSON.stringify(lessons.map((file) => ({ name: basename(file), text: readFileSync(file, "utf8") }))).replaceAll("<", "\\u003c"),
  ENGINE: gzipSync(readFileSync(engine), { level: 9 }).toString("base64"),
  SCRIPT: `<script>${script}</script>`,
};
const page = readFileSync("src/page.html", "utf8").replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);

mkdirSync(dirname(output), { recursive: true });
writeFileSync(output, page);
stdout.write(`web/${output}: ${Math.round(gzipSync(page).length / 1000)} kB gzipped\n`);
