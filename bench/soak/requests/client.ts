// The clients, in a process of their own. Each message is an order, answered once every socket is closed.
import { connect, type Socket } from "node:net";
import { Dice } from "../../../packages/core/src/stores/testing/dice.ts";

export interface Order {
  readonly port: number;
  readonly paths: readonly string[];
  readonly requests: number;
  readonly seed: number;
}

/** How many requests ended in each way: with a status, `"aborted"`, `"cut"` or `"stuck"`. */
export type Endings = Record<string, number>;

const CONNECTIONS = 96;
const TENANTS = 5000;
const STUCK_MS = 30_000;
const ACTS = Object.entries({ ok: 70, slow: 14, fail: 6, stream: 6, "bad-load": 2, hang: 2 }).flatMap(
  ([act, share]) => Array<string>(share).fill(act),
);

function isWhole(text: string): boolean {
  const bodyAt = text.indexOf("\r\n\r\n") + 4;
  if (bodyAt < 4) return false;
  const length = /^content-length: (\d+)/im.exec(text)?.[1];
  return length === undefined ? text.endsWith("\r\n0\r\n\r\n") : text.length >= bodyAt + Number(length);
}

/** Raw sockets, since an HTTP client would neither pipeline nor reset, and would be the slower side. */
function exchange(
  socket: Socket,
  text: string,
  hangUp?: { afterMs: number; resets: boolean },
): Promise<string> {
  return new Promise((resolve) => {
    let answer = "";
    const end = (ending: string): void => {
      clearTimeout(timer);
      socket.off("data", onData).off("close", onClose);
      resolve(ending);
    };
    const onData = (chunk: Buffer): void => {
      answer += chunk.toString("latin1");
      if (!hangUp && isWhole(answer)) end(answer.slice(9, 12));
    };
    const onClose = (): void => end("cut");
    const timer = setTimeout(() => {
      end(hangUp ? "aborted" : "stuck");
      if (hangUp?.resets && !socket.connecting) socket.resetAndDestroy();
      else socket.destroy();
    }, hangUp?.afterMs ?? STUCK_MS);
    socket.on("data", onData).on("close", onClose).write(text);
  });
}

async function send({ port, paths, requests, seed }: Order): Promise<Endings> {
  const dice = new Dice(seed);
  const endings: Endings = {};
  let left = requests;

  const compose = (act: string, extra = ""): string => {
    left--;
    const tenant = dice.below(2) === 0 ? "heavy" : dice.below(TENANTS);
    return `GET ${dice.pick(paths)} HTTP/1.1\r\nHost: soak\r\nx-tenant: ${tenant}\r\nx-act: ${act}\r\n${extra}\r\n`;
  };

  async function visit(): Promise<void> {
    // A socket that fails also closes, which is what counts.
    const socket = connect({ host: "127.0.0.1", port, noDelay: true }).on("error", () => {});
    for (let act = ""; left > 0 && !socket.destroyed && act !== "hang"; ) {
      act = dice.pick(ACTS);
      const hangUp =
        dice.below(16) === 0 ? { afterMs: dice.below(12), resets: dice.below(2) === 0 } : undefined;
      let text = compose(act);
      if (hangUp && dice.below(3) === 0) text += compose(dice.pick(ACTS), "x-pipelined: 1\r\n");
      const ending = await exchange(socket, text, hangUp);
      endings[ending] = (endings[ending] ?? 0) + 1;
    }
    socket.destroy();
  }

  await Promise.all(
    Array.from({ length: CONNECTIONS }, async () => {
      while (left > 0) await visit();
    }),
  );
  return endings;
}

process.on("message", async (order: Order) => process.send?.(await send(order)));
process.on("disconnect", () => process.exit());
