import { once } from "node:events";
import { type ClientHttp2Stream, connect } from "node:http2";
import { connect as connectSocket } from "node:net";
import { text } from "node:stream/consumers";
import { type Answer, type Call, Client, type Headers } from "./client.ts";

/** Sends each request in a session of its own, and hangs up by resetting its stream. */
export class Http2Client extends Client {
  override async send(
    method: string,
    path: string,
    headers: Headers = {},
    payload?: string,
  ): Promise<Answer> {
    const stream = this.#request(method, path, headers, payload);
    const [{ ":status": status, ...fields }] = await once(stream, "response");
    return { status, headers: fields, body: await text(stream) };
  }

  override open(path = "/", headers: Headers = {}): Call {
    const stream = this.#request("GET", path, headers);
    return {
      started: new Promise((resolve) => stream.on("response", () => resolve())),
      hangUp: () => stream.destroy(),
    };
  }

  #request(method: string, path: string, headers: Headers, payload?: string): ClientHttp2Stream {
    const { server } = this;
    // HTTP/2 has neither these headers nor absolute targets.
    const { connection: _connection, upgrade: _upgrade, ...allowed } = headers;
    const target = path.replace(/^http:\/\/[^/]*/, "");
    const createConnection = () =>
      connectSocket("socketPath" in server ? { path: server.socketPath } : server);
    const session = connect("http://127.0.0.1", { createConnection }).on("error", () => undefined);
    const stream = session.request({ ":method": method, ":path": target, ...allowed }, { endStream: false });
    return stream
      .on("error", () => undefined)
      .on("close", () => session.close())
      .end(payload);
  }
}
