import { fastifyOverHttp2 } from "../drivers/fastify.ts";
import { describeConformance } from "../suite.ts";

describeConformance(fastifyOverHttp2);
