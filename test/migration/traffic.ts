import { onTestFinished, vi } from "vitest";
import { type Answer, Client, type Headers } from "../conformance/client.ts";
import { START } from "../conformance/fixtures.ts";

/** A request such as "POST /login", perhaps with headers, or the second to which the clock moves. */
export type Step = string | [request: string, headers: Headers] | number;

/** A charge of so much load, or the second to which the clock moves. */
export type Call = { load: number; user?: string } | number;

export type Admit = (user: string, load: number) => boolean | Promise<boolean>;

/** Stops the clock, which the peers and Loadgate both read, at so many seconds into a window. */
export function setClock(seconds: number): void {
  vi.setSystemTime(START + seconds * 1000);
  onTestFinished(() => void vi.useRealTimers());
}

export function times<Item>(count: number, item: Item): Item[] {
  return Array(count).fill(item);
}

export function from(address: string, request = "GET /"): Step {
  return [request, { "x-forwarded-for": address }];
}

export async function send(port: number, steps: Step[]): Promise<Answer[]> {
  const client = new Client(port);
  const answers: Answer[] = [];
  setClock(0);
  for (const step of steps) {
    if (typeof step === "number") setClock(step);
    else {
      const [request, headers] = typeof step === "string" ? [step] : step;
      const [method, path] = request.split(" ");
      answers.push(await client.send(method, path, headers));
    }
  }
  return answers;
}

/** Gives "+" for each call that is admitted and "-" for each that is refused. */
export async function charge(admit: Admit, calls: Call[]): Promise<string> {
  let marks = "";
  setClock(0);
  for (const call of calls) {
    if (typeof call === "number") setClock(call);
    else marks += (await admit(call.user ?? "ada", call.load)) ? "+" : "-";
  }
  return marks;
}

export function statuses(answers: Answer[]): string {
  return answers.map(({ status }) => status).join(" ");
}

/** The status, and every header by which a client could pace itself. */
export function limitsIn({ status, headers }: Answer): Record<string, unknown> {
  const fields = Object.entries(headers).filter(([name]) => /ratelimit|retry-after/.test(name));
  return { status, ...Object.fromEntries(fields) };
}

/** Two addresses in one /64, one more in their /56, and one outside it. */
export const NEIGHBOURS: string[] = ["2001:db8::1", "2001:db8::2", "2001:db8:0:1::1", "2001:db8:1::1"];
