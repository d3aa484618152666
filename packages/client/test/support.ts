import { afterEach, beforeEach, vi } from "vitest";

export const URL_A = "http://127.0.0.1:1/";
export const EPOCH = Date.UTC(2030, 0, 1);

/** Jitter is at its mean unless a test says otherwise. */
export function useSimulatedClock(): void {
  beforeEach(() => {
    vi.useFakeTimers({ now: EPOCH, toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
    vi.spyOn(Math, "random").mockReturnValue(0.5);
  });
  afterEach(() => {
    vi.useRealTimers();
    vi.restoreAllMocks();
  });
}

export function elapsed(): number {
  return Date.now() - EPOCH;
}

export function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/** Runs the clock until the promise has settled. */
export async function finish<Value>(promise: Promise<Value>): Promise<Value> {
  let isSettled = false;
  void Promise.allSettled([promise]).then(() => {
    isSettled = true;
  });
  for (let idle = 0; idle < 1000; ) {
    await new Promise(setImmediate);
    if (isSettled) return promise;
    if (vi.getTimerCount() === 0) idle++;
    else vi.advanceTimersToNextTimer();
  }
  throw new Error("The promise waits for nothing.");
}

export function times<Value>(count: number, make: (index: number) => Promise<Value>): Promise<Value[]> {
  return finish(Promise.all(Array.from({ length: count }, (_, index) => make(index))));
}

export function answer(status: number, headers: Record<string, string> = {}): Response {
  return new Response(String(status), { status, headers });
}

export interface Script {
  fetch(input: string | Request, init: RequestInit): Promise<Response>;
  readonly starts: number[];
  readonly requests: Request[];
}

/** A `fetch` that gives these answers, or throws these errors, and then 200s. */
export function script(...steps: (Response | Error)[]): Script {
  const starts: number[] = [];
  const requests: Request[] = [];
  return {
    starts,
    requests,
    async fetch(input, init) {
      starts.push(elapsed());
      requests.push(new Request(input, init));
      const step = steps.shift() ?? answer(200);
      if (step instanceof Error) throw step;
      return step;
    },
  };
}
