// Prints the codes of the warnings that each way of making a limit draws in a worker of node:cluster.
import cluster from "node:cluster";

if (cluster.isPrimary) cluster.fork();
else {
  const { createLimiter } = await import("@loadgate/core");
  const { databaseStore } = await import("@loadgate/core/store");
  const codes = {};
  const optionsOf = (name) => {
    codes[name] = [];
    return { maxLoad: 5, window: "1m", logger: { warn: ({ code }) => codes[name].push(code) } };
  };
  createLimiter(optionsOf("limiter"));
  for (const name of ["express", "koa", "hono", "http", "fetch", "grpc"])
    (await import(`@loadgate/${name}`)).limit(optionsOf(name));

  const { default: Fastify } = await import("fastify");
  await Fastify().register(import("@loadgate/fastify"), optionsOf("fastify"));

  const { NestFactory } = await import("@nestjs/core");
  const { RateLimitModule } = await import("@loadgate/nestjs");
  await NestFactory.createApplicationContext(RateLimitModule.forRoot(optionsOf("nestjs")), { logger: false });

  // A route's options have no store of their own, and need none.
  const { limit } = await import("@loadgate/express");
  const shared = optionsOf("shared");
  limit({ ...shared, store: databaseStore({ database: { fetch() {}, compareAndSet: () => true } }) });
  limit({ load: 2, logger: shared.logger });

  console.log(JSON.stringify(codes));
  cluster.worker.disconnect();
}
