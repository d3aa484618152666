import { fetchDriver } from "../drivers/fetch.ts";
import { describeConformance } from "../suite.ts";

describeConformance(fetchDriver);
