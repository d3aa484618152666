import { connect, type Socket } from "node:net";

export const DEADLINE_MS = 1000;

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

  send(tenant: string, priority: string, dueAt: number, onAnswer: OnAnswer): void {
    const connection = this.#take();
    const deadline = setTimeout(
      () => connection.onAnswer?.(0),
      Math.max(1, dueAt + DEADLINE_MS - performance.now()),
    );
    connection.onAnswer = (status) => {
      connection.onAnswer = undefined;
      clearTimeout(deadline);
      if (status !== 0 && this.#keepsAlive) this.#idle.push(connection);
      else connection.socket.destroy();
      onAnswer(status);
    };
    const persistence = this.#keepsAlive ? "keep-alive" : "close";
    connection.socket.write(
      `GET / HTTP/1.1\r\nHost: bench\r\nConnection: ${persistence}\r\nX-Tenant: ${tenant}\r\nX-Priority: ${priority}\r\n\r\n`,
    );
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
