/** Heap and array buffers after a full collection. */
export function bytesHeld(): number {
  if (!globalThis.gc) throw new Error("Measuring memory needs --expose-gc.");
  // Array buffers found dead by one collection are counted until the next.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
