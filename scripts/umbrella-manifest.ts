import { type Package, ROOT, readManifest, type Target } from "./workspace.js";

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

/** The text of the root package.json, with the fields that follow from the packages brought up to date. */
export function umbrellaManifest(packages: Package[]): string {
  const targets: Record<string, Target> = {};
  for (const { name, entries } of packages) {
    const moved = (file: string): string => file.replace("./dist/", `./dist/${name}/`);
    for (const { path, target } of entries) {
      targets[path] = { types: moved(target.types), default: moved(target.default) };
    }
  }
  const mapTargets = (entry: (path: string, target: Target) => [string, unknown]): object =>
    Object.fromEntries(Object.entries(targets).map(([path, target]) => entry(path, target)));
  const peerDependencies = mergedRanges(packages, "peerDependencies");
  const manifest = {
    ...readManifest(ROOT),
    version: packages[0].manifest.version,
    exports: {
      ".": targets.core,
      ...mapTargets((path, target) => [`./${path}`, target]),
      "./package.json": "./package.json",
    },
    dependencies: mergedRanges(packages, "dependencies"),
    peerDependencies,
    peerDependenciesMeta: Object.fromEntries(
      Object.keys(peerDependencies).map((name) => [name, { optional: true }]),
    ),
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
