import { expressOnLambda } from "../drivers/express.ts";
import { describeConformance } from "../suite.ts";

describeConformance(expressOnLambda);
