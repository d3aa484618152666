import { type IncomingHttpHeaders, request } from "node:http";
import { text } from "node:stream/consumers";
import { parseList } from "structured-headers";

export type Headers = Record<string, string>;

export interface Answer {
  status: number;
  headers: IncomingHttpHeaders;
  body: string;
}

/** A request that the test means to break off. */
export interface Call {
  /** Resolves when the response's headers arrive. */
  started: Promise<void>;
  hangUp(): void;
}

/** Sends each request on a connection of its own, with the target exactly as written. */
export class Client {
  protected readonly server: { host: string; port: number; localAddress?: string } | { socketPath: string };

  constructor(portOrPath: number | string, localAddress?: string) {
    this.server =
      typeof portOrPath === "number"
        ? { host: "127.0.0.1", port: portOrPath, localAddress }
        : { socketPath: portOrPath };
  }

  send(method: string, path: string, headers: Headers = {}, payload?: string): Promise<Answer> {
    return new Promise((resolve, reject) => {
      request({ ...this.server, method, path, headers, agent: false }, (response) => {
        const { statusCode: status = 0 } = response;
        text(response).then((body) => resolve({ status, headers: response.headers, body }), reject);
      })
        .on("error", reject)
        .end(payload);
    });
  }

  get(path = "/", headers: Headers = {}): Promise<Answer> {
    return this.send("GET", path, headers);
  }

  /** The statuses of GET requests sent in turn. Each is a path, or the headers of a request for `/`. */
  async statuses(...requests: (string | Headers)[]): Promise<number[]> {
    const statuses: number[] = [];
    for (const each of requests) {
      statuses.push((await (typeof each === "string" ? this.get(each) : this.get("/", each))).status);
    }
    return statuses;
  }

  open(path = "/", headers: Headers = {}): Call {
    const outgoing = request({ ...this.server, path, headers, agent: false });
    // Hanging up is reported as an error.
    outgoing.on("error", () => undefined).end();
    return {
      started: new Promise((resolve) => outgoing.on("response", () => resolve())),
      hangUp: () => outgoing.destroy(),
    };
  }
}

/** A structured list as `{ item: parameters }`. Throws if the field is malformed or repeats an item. */
export function listIn(answer: Answer, field: string): Record<string, Record<string, unknown>> {
  const items = parseList(String(answer.headers[field] ?? ""));
  const entries = items.map(([item, parameters]) => [item, Object.fromEntries(parameters)]);
  const list = Object.fromEntries(entries);
  if (Object.keys(list).length < items.length) throw new Error(`${field} repeats an item.`);
  return list;
}

/** The load left in a limit, according to the RateLimit field. */
export function remaining(answer: Answer, limit = "default"): unknown {
  return listIn(answer, "ratelimit")[limit]?.r;
}

export function rateLimitFields(answer: Answer): string[] {
  return Object.keys(answer.headers)
    .filter((name) => name.includes("ratelimit"))
    .sort();
}
