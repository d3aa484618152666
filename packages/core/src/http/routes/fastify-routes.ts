import type { RegisteredRoute } from "../types.js";

const LINE = /^([│ ]*)[├└]── (\S+)(?: \(([A-Z, -]+)\))?/gm;
const INDENT = 4;

/** `Adapter.listRoutes` for frameworks on Fastify. Its printed tree is the only public list of every route. */
export function fastifyRoutes(server: {
  printRoutes(options: { commonPrefix: boolean }): string;
}): RegisteredRoute[] {
  const pieces: string[] = [];
  return [...server.printRoutes({ commonPrefix: false }).matchAll(LINE)].flatMap(
    ([, indent, piece, methods]) => {
      pieces.splice(indent.length / INDENT, Infinity, piece);
      return methods?.split(", ").map((method) => ({ method, pattern: pieces.join("") })) ?? [];
    },
  );
}
