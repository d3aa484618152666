export interface Example {
  readonly file: string;
  /** Compiled first, because Node strips types but does not run decorators. */
  readonly project?: string;
  readonly server?: {
    readonly name: string;
    /** Where the example looks for the server's URL. */
    readonly variable: string;
    /** The tests' helpers find or fetch the program, and start it on loopback with a temporary folder. */
    start(): Promise<{ url: string; stop(): Promise<void> }>;
  };
}

export const EXAMPLES: Readonly<Record<string, Example>> = {
  express: { file: "express.ts" },
  fastify: { file: "fastify.ts" },
  hono: { file: "hono.ts" },
  koa: { file: "koa.ts" },
  nestjs: { file: "dist/nestjs.js", project: "tsconfig.nestjs.json" },
  saas: { file: "saas/express.ts" },
  "saas-fastify": { file: "saas/fastify.ts" },
  llm: { file: "llm.ts" },
  redis: {
    file: "redis.ts",
    server: {
      name: "Redis",
      variable: "REDIS_URL",
      async start() {
        const { HOST, startServer } = await import("../packages/redis/test/support/servers.ts");
        const server = await startServer();
        return { url: `redis://${HOST}:${server.port}`, stop: () => server.stop() };
      },
    },
  },
  postgres: {
    file: "postgres.ts",
    server: {
      name: "PostgreSQL",
      variable: "DATABASE_URL",
      async start() {
        const { startPostgres } = await import("../packages/sql/test/support/postgres.ts");
        const server = await startPostgres();
        return { url: server.url, stop: () => server.stop() };
      },
    },
  },
  "throttled-ingest": { file: "throttled-ingest.ts" },
  playground: { file: "playground/main.ts" },
};
