export { type ConformanceCase, type ConformanceOptions, storeConformance } from "./conformance.js";
