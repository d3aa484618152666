import { allRoutes, type Branch } from "./route-table.ts";
import { ROUTE_LIMIT } from "./routers.ts";

/** Asks for every route once. A race would flatter a Loadgate that overlooked the routes' limits. */
export async function checkRouteLoads(url: string, table: readonly Branch[]): Promise<void> {
  let before: number | undefined;
  for (const { method, path, isLimited } of allRoutes(table)) {
    const response = await fetch(new URL(path.replace(/:\w+/g, "1"), url), {
      method,
      headers: { connection: "close" },
    });
    await response.text();
    const remaining = Number(/\br=(\d+)/.exec(response.headers.get("ratelimit") ?? "")?.[1]);
    const load = isLimited ? ROUTE_LIMIT.load : 1;
    if (before !== undefined && before - remaining !== load)
      throw new Error(`${method} ${path} cost ${before - remaining} instead of ${load}.`);
    before = remaining;
  }
}
