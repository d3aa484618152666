export {
  type ConformanceCase,
  type ConformanceOptions,
  storeConformance,
} from "./stores/testing/conformance.js";
