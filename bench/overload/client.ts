import { connect, type Socket } from "node:net";

export const DEADLINE_MS = 1000;
const HALF_BODY = "x".repeat(512);

export interface Call {
  readonly tenant: string;
  readonly priority: string;
  readonly path?: string;
  /** Makes it a POST, the second half of whose body follows this much later. */
  readonly uploadMs?: number;
  readonly deadlineMs?: number;
}

/** The status of the answer, or 0 when none came in time. */
type OnAnswer = (status: number) => void;

interface Connection {
  readonly socket: Socket;
  onAnswer: OnAnswer | undefined;
}

/** The least HTTP client that will do, so that making load costs far less than serving it. */
export class Client {
  readonly #port: number;
  readonly #keepsAlive: boolean;
  readonly #idle: Connection[] = [];

  constructor(port: number, keepsAlive: boolean) {
    this.#port = port;
    this.#keepsAlive = keepsAlive;
  }

  send(call: Call, dueAt: number, onAnswer: OnAnswer): void {
    const { tenant, priority, path = "/", uploadMs, deadlineMs = DEADLINE_MS } = call;
    const connection = this.#take();
    let upload: NodeJS.Timeout | undefined;
    const deadline = setTimeout(
      () => connection.onAnswer?.(0),
      Math.max(1, dueAt + deadlineMs - performance.now()),
    );
    connection.onAnswer = (status) => {
      connection.onAnswer = undefined;
      clearTimeout(deadline);
      clearTimeout(upload);
      // The server would take the next request for the rest of an unfinished body.
      if (status !== 0 && this.#keepsAlive && !upload) this.#idle.push(connection);
      else connection.socket.destroy();
      onAnswer(status);
    };
    const persistence = this.#keepsAlive ? "keep-alive" : "close";
    const head = `${path} HTTP/1.1\r\nHost: bench\r\nConnection: ${persistence}\r\nX-Tenant: ${tenant}\r\nX-Priority: ${priority}\r\n`;
    if (uploadMs === undefined) {
      connection.socket.write(`GET ${head}\r\n`);
      return;
    }
    connection.socket.write(
      `POST ${head}Content-Type: text/plain\r\nContent-Length: ${2 * HALF_BODY.length}\r\n\r\n${HALF_BODY}`,
    );
    upload = setTimeout(() => {
      upload = undefined;
      connection.socket.write(HALF_BODY);
    }, uploadMs);
  }

  close(): void {
    for (const { socket } of this.#idle.splice(0)) socket.destroy();
  }

  #take(): Connection {
    for (let idle = this.#idle.pop(); idle; idle = this.#idle.pop()) if (!idle.socket.destroyed) return idle;
    const socket = connect({ host: "127.0.0.1", port: this.#port, noDelay: true });
    const connection: Connection = { socket, onAnswer: undefined };
    let text = "";
    socket.on("data", (bytes: Buffer) => {
      text += bytes.toString("latin1");
      if (!isWhole(text)) return;
      const status = Number(text.split(" ", 2)[1]);
      text = "";
      connection.onAnswer?.(status);
    });
    // "close" follows every error, and reports it as no answer.
    socket.on("error", () => {}).on("close", () => connection.onAnswer?.(0));
    return connection;
  }
}

function isWhole(response: string): boolean {
  const bodyAt = response.indexOf("\r\n\r\n") + 4;
  if (bodyAt < 4) return false;
  const declared = /^content-length: (\d+)/im.exec(response)?.[1];
  return declared === undefined
    ? response.endsWith("\r\n0\r\n\r\n")
    : response.length - bodyAt >= Number(declared);
}
