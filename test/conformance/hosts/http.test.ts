import { httpDriver } from "../drivers/http.ts";
import { describeConformance } from "../suite.ts";

describeConformance(httpDriver);
