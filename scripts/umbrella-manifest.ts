import { conditionsOf } from "./commonjs.js";
import { type Package, ROOT, readManifest } from "./workspace.js";

type Ranges = Record<string, string>;

/** What the packages ask of others. Where they differ, any of their ranges will do. */
function mergedRanges(packages: Package[], field: "dependencies" | "peerDependencies"): Ranges {
  const wanted = packages
    .flatMap(({ manifest }) => Object.entries(manifest[field] ?? {}))
    .filter(([name]) => !name.startsWith("@loadgate/"));
  const merged: Ranges = {};
  for (const [name, range] of wanted.sort()) {
    merged[name] = [...new Set([...(merged[name]?.split(" || ") ?? []), ...range.split(" || ")])].join(
      " || ",
    );
  }
  return merged;
}

/** The text of a package's own package.json, with the CommonJS side of its build and exports brought up to date. */
export function packageManifest(each: Package): string {
  const { manifest } = each;
  const exports = Object.entries(manifest.exports).map(([path, target]) => [
    path,
    typeof target === "string" ? target : conditionsOf(each, target),
  ]);
  const inlining = each.name === "core" ? "node ../../scripts/inline-constants.js && " : "";
  const scripts = {
    ...manifest.scripts,
    ...(manifest.engines?.node && { build: `tsc && ${inlining}node ../../scripts/commonjs.js` }),
  };
  return `${JSON.stringify({ ...manifest, exports: Object.fromEntries(exports), scripts }, null, 2)}\n`;
}

/** The text of the root package.json, with the fields that follow from the packages brought up to date. */
export function umbrellaManifest(packages: Package[]): string {
  const targets: Record<string, object> = {};
  const imports: Record<string, object> = {};
  for (const each of packages) {
    const dist = `./dist/${each.name}/`;
    for (const { path, target } of each.entries) targets[`./${path}`] = conditionsOf(each, target, dist);
    Object.assign(
      imports,
      JSON.parse(JSON.stringify(each.manifest.imports ?? {}).replaceAll("./dist/", dist)),
    );
  }
  const peerDependencies = mergedRanges(packages, "peerDependencies");
  const manifest = {
    ...readManifest(ROOT),
    version: packages[0].manifest.version,
    exports: {
      ".": targets["./core"],
      ...targets,
      "./package.json": "./package.json",
    },
    imports,
    dependencies: mergedRanges(packages, "dependencies"),
    peerDependencies,
    peerDependenciesMeta: Object.fromEntries(
      Object.keys(peerDependencies).map((name) => [name, { optional: true }]),
    ),
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
