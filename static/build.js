// Bundles scripts, styles and icons into static/dist, under names that change with their content.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const OUT = "static/dist";
const KEEP_OLD = process.argv.includes("--keep-old");

const filesIn = (folder, pattern) =>
  existsSync(folder)
    ? readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name)).map((name) => join(folder, name))
    : [];

// The sprite holds the Lucide icons that a template names as {% icon "x" %} or icon="x", or a script as icon("x").
function sprite() {
  const sources = [...filesIn("templates", /\.html$/), ...filesIn("static/js", /\.js$/)];
  const names = sources.flatMap((file) => [...readFileSync(file, "utf8").matchAll(/\bicon[ (=]"([a-z0-9-]+)"/g)]);
  const symbols = [...new Set(names.map((match) => match[1]))].sort().map((name) => {
    const svg = readFileSync(`node_modules/lucide-static/icons/${name}.svg`, "utf8");
    const shapes = svg.match(/<svg[^>]*>(.*)<\/svg>/s)[1].replace(/\s*\n\s*/g, "");
    return `<symbol id="${name}" viewBox="0 0 24 24">${shapes}</symbol>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg"><!-- Lucide, ISC licence -->${symbols.join("")}</svg>`;
}

function emit(name, content) {
  writeFileSync(join(OUT, name), content);
  writeFileSync(join(OUT, `${name}.gz`), gzipSync(content));
}

function emitHashed(name, content) {
  const hash = createHash("sha256").update(content).digest("hex").slice(0, 8).toUpperCase();
  const hashed = name.replace(".", `-${hash}.`);
  emit(hashed, content);
  return hashed;
}

const entryPoints = ["static/js/app.js", "static/css/app.css", ...filesIn("static/css/extra", /\.css$/)];
const { outputFiles, metafile } = await build({
  entryPoints: entryPoints.map((file) => file.replaceAll("\\", "/")),
  outdir: OUT,
  entryNames: "[name]-[hash]",
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2022",
  metafile: true,
  write: false,
  logLevel: "warning",
});
const icons = sprite();

if (!KEEP_OLD) rmSync(OUT, { recursive: true, force: true });
mkdirSync(OUT, { recursive: true });
for (const file of outputFiles) emit(basename(file.path), file.contents);

const manifest = {
  "icons.svg": emitHashed("icons.svg", icons),
  "logo.svg": emitHashed("logo.svg", readFileSync("static/logo.svg")),
};
for (const [path, { entryPoint }] of Object.entries(metafile.outputs)) {
  if (entryPoints.some((file) => file.replaceAll("\\", "/") === entryPoint)) manifest[basename(entryPoint)] = basename(path);
}
writeFileSync(join(OUT, "manifest.tmp"), JSON.stringify(manifest));
renameSync(join(OUT, "manifest.tmp"), join(OUT, "manifest.json"));
