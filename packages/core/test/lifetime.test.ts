import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const PACKAGE = join(import.meta.dirname, "..");

/** Runs the built package in a process that has to exit by itself, and returns what it printed. */
async function run(script: string): Promise<string> {
  const program = `import { createLimiter, memoryStore } from "@loadgate/core";\n${script}`;
  const args = ["--expose-gc", "--input-type=module", "--eval", program];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: PACKAGE, timeout: 25_000 });
  return stdout.trim();
}

test("a limiter that is never closed lets the process exit, but not before a waiter is served", async () => {
  const printed = await run(`
    for (const store of [undefined, memoryStore()]) {
      const limiter = createLimiter({ maxLoad: (tenant) => Number(tenant), window: "30d", store });
      await limiter.submit("1");
      await limiter.submitUntil("1", 1, { signal: AbortSignal.timeout(1) }).catch(() => {});
      await limiter.block("2", 30);
      console.log((await limiter.submitUntil("2")).reason);
    }`);
  expect(printed).toBe("accepted\naccepted");
});

test("construction and decisions work where timers throw", async () => {
  const printed = await run(`
    globalThis.setTimeout = globalThis.setInterval = globalThis.setImmediate = () => { throw new Error(); };
    const limiter = createLimiter({ maxLoad: 1, window: "1h" });
    console.log(limiter.submit("a").reason, limiter.submit("a").reason);`);
  expect(printed).toBe("accepted over-limit");
});

test("a finished wait keeps its async context alive no longer, though others still wait", async () => {
  const printed = await run(`
    import { AsyncLocalStorage } from "node:async_hooks";
    const limiter = createLimiter({ maxLoad: 1, window: "1h" });
    limiter.submit("a");
    const context = new WeakRef({});
    const request = () => limiter.submitUntil("a", 1, { signal: AbortSignal.timeout(1) }).catch(() => {});
    new AsyncLocalStorage().run(context.deref(), request);
    limiter.submitUntil("a");
    for (let round = 0; round < 50 && context.deref(); round++) {
      await new Promise((resolve) => setTimeout(resolve, 10));
      gc();
    }
    console.log(context.deref() ? "kept" : "collected");
    limiter.close();`);
  expect(printed).toBe("collected");
});

test.each([
  ["a long key", "header"],
  ["a short key cut from a long header", "header.slice(0, 40)"],
])("%s does not make a tenant cost more", async (_, key) => {
  const bytesPerTenant = await run(`
    const limiter = createLimiter({ maxLoad: 1, window: "1h" });
    const held = () => (gc(), process.memoryUsage().heapUsed);
    const before = held();
    for (let index = 0; index < 2000; index++) {
      const header = Buffer.from(String(index).padEnd(8000, "k")).toString();
      limiter.submit(${key});
    }
    console.log(String((held() - before) / 2000));
    limiter.close();`);
  expect(Number(bytesPerTenant)).toBeLessThan(1000);
});

test.each(["dist/index.js", "dist/http/index.js"])(
  "%s and all that it loads import no Node built-in",
  (entry) => {
    const files = new Set([join(PACKAGE, entry)]);
    for (const file of files) {
      const code = readFileSync(file, "utf8").replace(/\/\*[\s\S]*?\*\/|^\s*\/\/.*$/gm, "");
      for (const [, name] of code.matchAll(/\b(?:from|import|import\(|require\()\s*["']([\w@./:-]+)["']/g)) {
        expect(isBuiltin(name), `${file} imports ${name}`).toBe(false);
        files.add(name.startsWith(".") ? join(dirname(file), name) : createRequire(file).resolve(name));
      }
    }
    expect([...files].filter((file) => file.endsWith("sha256.js"))).toHaveLength(1);
  },
);
