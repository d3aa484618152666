export { LoadgateObject } from "./object.js";
export { type DurableObjectStoreOptions, durableObjectStore } from "./store.js";
