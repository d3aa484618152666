import { http2Driver } from "../drivers/http.ts";
import { describeConformance } from "../suite.ts";

describeConformance(http2Driver);
