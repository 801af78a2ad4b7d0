// Bundles the workbench into the Python package.

import { existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = dirname(fileURLToPath(import.meta.url));
const views = join(root, "src", "views");
const output = join(root, "..", "src", "fmeca", "_server", "static");

/** Makes the module "views": the default export of every src/views/NAME/index.ts. */
const findViews = {
  name: "views",
  setup(bundler) {
    bundler.onResolve({ filter: /^views$/ }, ({ path }) => ({ path, namespace: "views" }));
    bundler.onLoad({ filter: /^views$/, namespace: "views" }, () => {
      const names = readdirSync(views).filter((name) => existsSync(join(views, name, "index.ts")));
      const imports = names.sort().map((name, at) => `import v${at} from "./${name}/index.ts";`);
      const list = names.map((_, at) => `v${at}`).join(", ");
      return { contents: `${imports.join("\n")}\nexport default [${list}];`, resolveDir: views };
    });
  },
};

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
  plugins: [findViews],
  write: false,
}).catch(() => process.exit(1));

// Each file is swapped in whole, so a running server never sends half of one.
mkdirSync(output, { recursive: true });
for (const { path, contents } of outputFiles) {
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}
