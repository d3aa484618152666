/**
 * The test files that `npm test` leaves to `npm run test:matrix`, so that it stays within three minutes. The matrix also
 * runs the adapters' tests on the frameworks' previous majors. Every other file belongs to `npm test`.
 */
export const MATRIX: readonly string[] = [
  // The shared adapter suite on every framework but Express. `npm test` has each adapter's own tests in test/frameworks.
  "test/conformance/{fastify,hono,koa,nestjs}.test.ts",
  "test/conformance/hosts/*.test.ts",
  // Other runtimes.
  "test/runtimes/*.test.ts",
  "test/client/{node,runtimes}.test.ts",
  "test/cloudflare/*.test.ts",
  // Every server but a single Redis, and servers that fail or serve several processes.
  "packages/redis/test/{conformance,connection,faults,keys,races,servers,topologies}.test.ts",
  "packages/redis/test/{leases/processes,slots/slots}.test.ts",
  "packages/sql/test/postgres.test.ts",
  "test/{lockout/processes,postgres}.test.ts",
  "test/recipes/proxies.test.ts",
  // Traffic that takes its time on a real clock.
  "test/playground/*.test.ts",
  "test/client/servers.test.ts",
  "test/{examples,process-exit,saas,throttled-ingest}.test.ts",
  "test/grpc/{calls,retries}.test.ts",
  // Long simulations and random searches, of code that shorter tests also cover.
  "packages/core/test/{guards/shedder/overload,guards/shedder/routes,laws/concurrency/closed-loop}.test.ts",
  "packages/core/test/{penalty-renewal,stores/conformance}.test.ts",
  "packages/redis/test/{agreement,leases/simulation}.test.ts",
  "packages/client/test/simulation.test.ts",
  "test/{conformance/differential,fuzz/parsers,observability/dry-run}.test.ts",
  // Comparisons with other libraries and with the last release.
  "test/migration/*.test.ts",
  "test/released/{api,rolling-deploy}.test.ts",
];
