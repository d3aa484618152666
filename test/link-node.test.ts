import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readlinkSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { expect, onTestFinished, test } from "vitest";

const nodeOf = (version: string): string => `echo v${version}`;
const FAILS = "echo no network >&2; exit 1";

/** A program that leaves a Node 24 at a path, which may use its last argument as `$last`. */
function installer(path: string): string {
  return `for last; do :; done; node=${path}; /bin/mkdir -p \${node%/*}
    printf '#!/bin/sh\\necho v24.16.0' > $node; /bin/chmod +x $node`;
}
const micromamba = installer("conda/bin/node");
const npm = installer(`npm/node_modules/\${last%@*}/bin/node`);

/** A checkout on a machine that has only these programs. test/install tries the real ones. */
function machine(programs: Record<string, string>) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "loadgate-node-")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const script = join(root, "scripts/link-node.mjs");
  cpSync(new URL("../scripts/link-node.js", import.meta.url), script);
  mkdirSync(join(root, "bin"));
  const put = (name: string, text: string): void =>
    writeFileSync(join(root, "bin", name), `#!/bin/sh\n${text}`, { mode: 0o755 });
  for (const [name, text] of Object.entries(programs)) put(name, text);
  const link = join(root, "node_modules/.bin/node");
  const prepare = (agent = "pnpm/12"): string => {
    const env = {
      PATH: `${dirname(link)}:${root}/bin`,
      npm_lifecycle_event: "prepare",
      npm_config_user_agent: agent,
    };
    const { status, stderr } = spawnSync(process.execPath, [script], { env, encoding: "utf8" });
    if (status !== 0) throw new Error(stderr);
    return existsSync(link) ? relative(root, readlinkSync(link)) : "none";
  };
  return { put, prepare };
}

test.for<[string, Record<string, string>, string]>([
  ["the system's Node 24", { node: nodeOf("24.11.0"), micromamba, npm }, "bin/node"],
  ["the system's Node 26", { node: nodeOf("26.0.0"), micromamba, npm }, "bin/node"],
  ["conda-forge's beside Node 20", { node: nodeOf("20.19.0"), micromamba, npm }, ".node/conda"],
  ["conda-forge's beside an early Node 24", { node: nodeOf("24.1.0"), micromamba, npm }, ".node/conda"],
  ["npm's without micromamba", { node: nodeOf("20.19.0"), npm }, ".node/npm"],
  ["npm's when micromamba fails", { node: nodeOf("20.19.0"), micromamba: FAILS, npm }, ".node/npm"],
])("development uses %s", ([, programs, place]) => {
  expect(machine(programs).prepare().slice(0, place.length)).toBe(place);
});

test("a fetched Node is kept, until the system has one that is new enough", () => {
  const { put, prepare } = machine({ node: nodeOf("20.19.0"), micromamba });
  prepare();
  put("micromamba", FAILS);
  expect(prepare()).toBe(".node/conda/bin/node");
  put("node", nodeOf("24.21.0"));
  expect(prepare()).toBe("bin/node");
});

test("when nothing can be fetched, the error says what to install and why", () => {
  expect(() => machine({ npm: FAILS }).prepare()).toThrow(/Install Node 24.+conda-forge: .+no network/s);
});

test("an install from git fetches no Node", () => {
  expect(machine({ micromamba, npm }).prepare("npm/11")).toBe("none");
});
