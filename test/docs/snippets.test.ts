import { beforeAll, expect, test } from "vitest";
import { type Page, readManual } from "./pages.ts";
import { checkSnippets } from "./snippets.ts";

const WRONG: Page = {
  path: "wrong.md",
  text: `# Each block has one mistake
\`\`\`ts
import { limit } from "@loadgate/express";
app.use(limit({ windowMs: 60_000 }));
\`\`\`
1. The page's framework types the context.
   \`\`\`ts
   app.register(handler);
   \`\`\`
\`\`\`ts
import { limit } from "@loadgate/koa";
app.use(limit({ key: (context) => context.request.nothing }));
\`\`\`
\`\`\`ts
import { env } from "cloudflare:workers";
import { durableObjectStore } from "@loadgate/cloudflare";
durableObjectStore({ namespace: env.NOT_BOUND });
\`\`\`
`,
};

let complaints: string[];
const isPlanted = (complaint: string): boolean => complaint.startsWith(`${WRONG.path}:`);

beforeAll(() => {
  complaints = checkSnippets([...readManual(), WRONG]);
}, 180_000);

test("every TypeScript block of the manual compiles", () => {
  expect(complaints.filter((complaint) => !isPlanted(complaint))).toEqual([]);
});

test("a mistake is reported with its page and line", () => {
  expect(new Set(complaints.filter(isPlanted))).toEqual(
    new Set([
      expect.stringMatching(/^wrong\.md:4: .*'windowMs' does not exist/),
      expect.stringMatching(/^wrong\.md:8: .*'register' does not exist on type 'Express'/),
      expect.stringMatching(/^wrong\.md:12: .*'nothing' does not exist/),
      expect.stringMatching(/^wrong\.md:17: .*'NOT_BOUND' does not exist/),
    ]),
  );
});
