import { fileURLToPath } from "node:url";
import {
  type CallOptions,
  type ChannelOptions,
  credentials,
  loadPackageDefinition,
  Metadata,
  Server,
  ServerCredentials,
  type ServerInterceptor,
  type ServiceClientConstructor,
  type StatusObject,
} from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { type Decision, decisionOf, meter } from "@loadgate/grpc";
import { onTestFinished } from "vitest";

const definition = loadSync(fileURLToPath(new URL("lab.proto", import.meta.url)));
const { Lab } = loadPackageDefinition(definition).lab as Record<string, ServiceClientConstructor>;

export const KINDS = ["Unary", "Download", "Upload", "Chat"] as const;
export type Kind = (typeof KINDS)[number];

interface Note {
  text: string;
}

export interface Outcome extends StatusObject {
  headers: Metadata | undefined;
  texts: string[];
  pushback: number | undefined;
}

interface Order extends CallOptions {
  /** Echoed by the handler. "hold" keeps it running until `release`, "hold open" answers first, and "fail 16" ends it with that code. */
  text?: string;
  metadata?: Record<string, string | Buffer>;
}

export interface Laboratory {
  /** The decision of each call that has reached its handler. */
  readonly handled: (Decision | undefined)[];
  readonly held: (() => void)[];
  release(): void;
  call(kind?: Kind, order?: Order): Promise<Outcome> & { cancel(): void };
}

/** A real server with a method of each kind, and a real client of it. */
export async function openLab(
  interceptors: ServerInterceptor | ServerInterceptor[],
  channel: ChannelOptions = {},
): Promise<Laboratory> {
  const handled: Laboratory["handled"] = [];
  const held: Laboratory["held"] = [];
  const sharedHeaders = new Metadata();

  async function handle(call, callback): Promise<void> {
    handled.push(decisionOf(call));
    const notes: Note[] = call.request ? [call.request] : [];
    if (!call.request) {
      call.on("data", (note: Note) => notes.push(note));
      await new Promise((resolve) => call.on("end", resolve));
    }
    const { text } = notes[0];
    if (text.endsWith("metered")) meter(call).add(3);
    if (text === "hold open") call.write({ text });
    if (text.startsWith("hold")) await new Promise<void>((resolve) => held.push(resolve));
    if (text === "own headers") call.sendMetadata(sharedHeaders);
    const error = text.startsWith("fail") ? { code: Number(text.slice(5)), details: "failed" } : null;
    if (callback) return callback(error, { text: notes.map((note) => note.text).join() });
    if (error) return void call.emit("error", error);
    for (const note of notes) call.write(note);
    call.end();
  }

  const server = new Server({ interceptors: [interceptors].flat() });
  server.addService(Lab.service, Object.fromEntries(KINDS.map((kind) => [kind, handle])));
  const port = await new Promise((resolve, reject) =>
    server.bindAsync("127.0.0.1:0", ServerCredentials.createInsecure(), (error, bound) =>
      error ? reject(error) : resolve(bound),
    ),
  );
  const client = new Lab(`ipv4:127.0.0.1:${port}`, credentials.createInsecure(), {
    "grpc.enable_http_proxy": 0,
    ...channel,
  });
  onTestFinished(() => {
    client.close();
    server.forceShutdown();
  });
  await new Promise((resolve) => client.waitForReady(Infinity, resolve));

  function call(kind: Kind = "Unary", { text = "hi", metadata = {}, ...options }: Order = {}) {
    const sent = new Metadata();
    for (const [name, value] of Object.entries(metadata)) sent.set(name, value);
    const { requestStream, responseStream } = Lab.service[kind];
    const texts: string[] = [];
    const collect = (_error: unknown, note?: Note): unknown => note && texts.push(note.text);
    const stream = client[kind](
      ...(requestStream ? [] : [{ text }]),
      sent,
      options,
      ...(responseStream ? [] : [collect]),
    );
    let headers: Metadata | undefined;
    stream.on("metadata", (received: Metadata) => {
      headers = received;
    });
    if (responseStream) stream.on("data", (note: Note) => collect(null, note)).on("error", () => {});
    if (requestStream) {
      stream.write({ text });
      stream.end({ text: "bye" });
    }
    const outcome = new Promise<Outcome>((resolve) =>
      stream.on("status", (status: StatusObject) => {
        const [pushback] = status.metadata.get("grpc-retry-pushback-ms").map(Number);
        setImmediate(resolve, { ...status, headers, texts, pushback });
      }),
    );
    return Object.assign(outcome, { cancel: () => stream.cancel() });
  }

  const release = (): void => {
    for (const resume of held.splice(0)) resume();
  };
  return { handled, held, release, call };
}
