// Bundles the extension, the language server and the command line into dist/.
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { build } from "esbuild";
// Lets this script load the project's TypeScript.
import "tsx";

const root = import.meta.dirname;
const dist = join(root, "dist");
const chunks = join(dist, "chunks");
const require = createRequire(import.meta.url);

const COMMON = {
  absWorkingDir: root,
  bundle: true,
  platform: "node",
  target: "node20",
  // Otherwise a pattern with `\p{…}` is turned into a call that builds it anew each time.
  supported: { "regexp-unicode-property-escapes": true },
  // The same build that tests and scripts load.
  alias: { "web-tree-sitter": require.resolve("web-tree-sitter") },
  // The `main` of jsonc-parser is a UMD file whose `require` calls no bundler can follow.
  mainFields: ["module", "main"],
  define: { IS_BUNDLED: "true" },
  // Less text to scan at start-up; names stay, so that a stack trace can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 500,
  metafile: true,
  logLevel: "warning",
};

/** What an ES module lacks, and the bundled libraries expect. */
const COMMONJS_NAMES = `import { createRequire as __createRequire } from "node:module";
const require = __createRequire(import.meta.url), __filename = require("node:url").fileURLToPath(import.meta.url), __dirname = require("node:path").dirname(__filename);`;

function bundleAlone(entry, outfile) {
  return build({ ...COMMON, entryPoints: [entry], outfile, format: "cjs", external: ["vscode"] });
}

/** Split at each `import()`, so that starting up reads only the language and command in use. */
function bundleInChunks(entryPoints) {
  for (const name of Object.keys(entryPoints)) {
    const launcher = `#!/usr/bin/env node\nimport("./chunks/${name}.mjs");\n`;
    writeFileSync(join(dist, `${name}.js`), launcher, { mode: 0o755 });
  }
  const iconvApart = {
    name: "iconv-lite apart",
    setup: ({ onResolve }) =>
      onResolve({ filter: /^iconv-lite$/ }, () => ({ path: "./iconv-lite.js", external: true })),
  };
  return build({
    ...COMMON,
    entryPoints,
    outdir: chunks,
    outExtension: { ".js": ".mjs" },
    format: "esm",
    splitting: true,
    banner: { js: COMMONJS_NAMES },
    plugins: [iconvApart],
  });
}

function writeJson(name, value) {
  writeFileSync(join(dist, name), JSON.stringify(value));
}

rmSync(chunks, { recursive: true, force: true });
mkdirSync(chunks, { recursive: true });
const results = await Promise.all([
  bundleAlone("client/src/extension.ts", join(dist, "client.js")),
  bundleAlone(require.resolve("iconv-lite"), join(chunks, "iconv-lite.js")),
  bundleInChunks({ server: "server/src/lsp/main.ts", cli: "server/src/cli/main.ts" }),
]);

for (const file of Object.values(require("./server/src/syntax/wasm.ts").WASM_FILES)) {
  copyFileSync(join(root, "node_modules", file), join(dist, basename(file)));
}

// What was bundled, for the third-party notices.
const merged = (key) => Object.assign({}, ...results.map(({ metafile }) => metafile[key]));
writeJson("meta.json", { inputs: merged("inputs"), outputs: merged("outputs") });

const { jsonSchemaFor } = require("./server/src/workspace/config-schema.ts");
const { loadAdvice } = require("./server/src/rules/knowledge.ts");
writeJson("config.schema.json", jsonSchemaFor(await loadAdvice()));
