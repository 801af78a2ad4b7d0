// Bundles the workbench into the Python package.

import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = dirname(fileURLToPath(import.meta.url));
const output = join(root, "..", "src", "fmeca", "_server", "static");

const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: [
    { in: "src/main.tsx", out: "workbench" },
    { in: "src/index.html", out: "index" },
    { in: "src/icon.svg", out: "icon" },
  ],
  loader: { ".html": "copy", ".svg": "copy" },
  outdir: output,
  bundle: true,
  minify: true,
  format: "esm",
  target: ["chrome117", "firefox125", "safari17.4"],
  write: false,
}).catch(() => process.exit(1));

// Each file is swapped in whole, so a running server never sends half of one.
mkdirSync(output, { recursive: true });
for (const { path, contents } of outputFiles) {
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}
