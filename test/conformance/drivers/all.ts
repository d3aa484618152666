import type { Driver } from "../driver.ts";
import { expressDriver } from "./express.ts";
import { fastifyDriver } from "./fastify.ts";
import { hono } from "./hono.ts";
import { koaDriver } from "./koa.ts";
import { nestOnExpress, nestOnFastify } from "./nestjs.ts";

export const DRIVERS: Driver[] = [
  expressDriver,
  fastifyDriver,
  koaDriver,
  hono,
  nestOnExpress,
  nestOnFastify,
];
