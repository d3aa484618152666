import { nestOnExpress, nestOnFastify } from "./drivers/nestjs.ts";
import { describeConformance } from "./suite.ts";

describeConformance(nestOnExpress);
describeConformance(nestOnFastify);
