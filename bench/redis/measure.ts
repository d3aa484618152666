// One measurement in a process of its own: measure.ts PORTS SUBJECT LOAD
import { Redis } from "ioredis";
import { drive } from "../stores/drive.ts";
import { HOST, SUBJECTS } from "./subjects.ts";

const [place, name, load] = process.argv.slice(2);
const ports = place.split(",").map(Number);
const admins = ports.map((port) => new Redis({ host: HOST, port }));

async function cpuSeconds(): Promise<number> {
  const infos = await Promise.all(admins.map((admin) => admin.info("cpu")));
  const times = infos.join("\n").matchAll(/^used_cpu_(?:sys|user):([\d.]+)/gm);
  return Array.from(times).reduce((sum, [, seconds]) => sum + Number(seconds), 0);
}

for (const admin of admins) await admin.flushall();
console.log(JSON.stringify(await drive(SUBJECTS[name](ports), JSON.parse(load), cpuSeconds)));
for (const admin of admins) admin.disconnect();
