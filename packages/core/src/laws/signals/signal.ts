/** Reads how strained a resource is now. It is called often, so it must be cheap and synchronous. */
export type Signal = () => number;
