import { createNoopMeter, metrics } from "@opentelemetry/api";

const LONGEST_PAUSE_MS = 1000;

/**
 * Calls `onStart` when a global SDK is registered, if none is yet. OpenTelemetry has no event for that, so this looks
 * ever less often, with a timer that keeps no process alive. Returns a function that stops.
 */
export function awaitSdk(onStart: () => void): () => void {
  const hasStarted = (): boolean => metrics.getMeter("@loadgate/otel") !== createNoopMeter();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const lookIn = (ms: number): void => {
    timer = setTimeout(() => (hasStarted() ? onStart() : lookIn(Math.min(2 * ms, LONGEST_PAUSE_MS))), ms);
    (timer as { unref?(): void }).unref?.();
  };
  try {
    if (!hasStarted()) lookIn(1);
  } catch {
    // Workers allow no timer outside a request.
  }
  return () => clearTimeout(timer);
}
