// The app of the race "routes": 4 routers, each with 5 routers of 10 routes.

export interface Route {
  readonly method: "get" | "post" | "delete";
  readonly path: string;
  readonly isLimited: boolean;
}

export interface Leaf {
  readonly path: string;
  readonly routes: readonly Route[];
}

export interface Branch {
  readonly path: string;
  readonly leaves: readonly Leaf[];
}

const BRANCHES = ["/shop", "/billing", "/support", "/admin"];
const LEAVES = ["/users", "/orders", "/products", "/reports", "/teams"];
/** Fixed paths come first, since `/:id` would take them in a router that goes by order. */
const ROUTES: readonly Omit<Route, "isLimited">[] = [
  { method: "get", path: "/list" },
  { method: "get", path: "/search" },
  { method: "get", path: "/count" },
  { method: "post", path: "/import" },
  { method: "post", path: "/export" },
  { method: "get", path: "/:id" },
  { method: "delete", path: "/:id" },
  { method: "get", path: "/:id/history" },
  { method: "post", path: "/:id/notes" },
  { method: "get", path: "/:id/notes/:note" },
];

/** The routes that have a limit of their own are spread evenly. */
export function routeTable(limitedShare: number): Branch[] {
  let count = 0;
  const nextIsLimited = (): boolean => Math.floor(count * limitedShare) < Math.floor(++count * limitedShare);
  const leafAt = (path: string): Leaf => ({
    path,
    routes: ROUTES.map((route) => ({ ...route, isLimited: nextIsLimited() })),
  });
  return BRANCHES.map((path) => ({ path, leaves: LEAVES.map(leafAt) }));
}

/** Every route, with its whole path. */
export function allRoutes(table: readonly Branch[]): Route[] {
  return table.flatMap((branch) =>
    branch.leaves.flatMap((leaf) =>
      leaf.routes.map((route) => ({ ...route, path: branch.path + leaf.path + route.path })),
    ),
  );
}
