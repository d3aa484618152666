import { writeFile } from "node:fs/promises";
import { CHARTS } from "./charts.ts";

for (const [file, draw] of Object.entries(CHARTS)) {
  await writeFile(new URL(`../../docs/${file}`, import.meta.url), draw());
  console.log(`Wrote docs/${file}`);
}
