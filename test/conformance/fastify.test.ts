import { fastifyDriver } from "./drivers/fastify.ts";
import { describeConformance } from "./suite.ts";

describeConformance(fastifyDriver);
