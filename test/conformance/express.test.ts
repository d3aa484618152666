import { expressDriver } from "./drivers/express.ts";
import { describeConformance } from "./suite.ts";

describeConformance(expressDriver);
