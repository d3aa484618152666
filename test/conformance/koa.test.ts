import { koaDriver } from "./drivers/koa.ts";
import { describeConformance } from "./suite.ts";

describeConformance(koaDriver);
