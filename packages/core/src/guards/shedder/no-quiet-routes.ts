/** What `#core-quiet-routes` gives in a bundle for Workers, where each isolate sees only a little of the traffic. */
export const quietRoutes = undefined;
