import { hono } from "./drivers/hono.ts";
import { describeConformance } from "./suite.ts";

describeConformance(hono);
