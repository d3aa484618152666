import type { Monitor, MonitorEvents } from "@loadgate/core";
import { checkOptions, invalidArgument, invalidOption } from "@loadgate/core/internal";
import { type MeterProvider, metrics } from "@opentelemetry/api";
import { awaitSdk } from "./await-sdk.js";
import { createRecorders, type Recorders } from "./events.js";
import { observeLevels } from "./gauges.js";
import { Names } from "./labels.js";

export { createMonitor, type Monitor } from "@loadgate/core";

export interface MetricsOptions {
  /** Default: the global one, even if it is registered later. */
  meterProvider?: MeterProvider;
}

interface Binding {
  readonly provider: MeterProvider;
  readonly recorders: Recorders;
  stopGauges(): void;
}

/**
 * Reports what a monitor sees as OpenTelemetry metrics, with no tenant's name. Returns a function that stops.
 *
 * @example
 * const monitor = createMonitor();
 * reportMetrics(monitor);
 * app.use(limit({ maxLoad: 100, window: "1m", shed: true, monitor }));
 */
export function reportMetrics(monitor: Monitor, options: MetricsOptions = {}): () => void {
  if (typeof monitor?.levels !== "function")
    throw invalidArgument("The monitor", "one from createMonitor()", monitor);
  checkOptions(options, ["meterProvider"]);
  const { meterProvider } = options;
  if (meterProvider !== undefined && typeof meterProvider?.getMeter !== "function")
    throw invalidOption("meterProvider", "an OpenTelemetry MeterProvider", meterProvider);

  const names = new Names();
  const currentProvider = (): MeterProvider => meterProvider ?? metrics.getMeterProvider();
  const bind = (provider: MeterProvider): Binding => {
    const meter = provider.getMeter("@loadgate/otel");
    return {
      provider,
      recorders: createRecorders(meter, names),
      stopGauges: observeLevels(meter, names, monitor),
    };
  };
  let binding = bind(currentProvider());
  // Instruments made before the SDK was registered never record, so they are made again for a new provider.
  const rebind = (): void => {
    if (currentProvider() === binding.provider) return;
    binding.stopGauges();
    binding = bind(currentProvider());
  };

  const record = <Name extends keyof MonitorEvents>(name: Name): (() => void) =>
    monitor.on(name, (event) => {
      rebind();
      binding.recorders[name](event);
    });
  const subscriptions = (Object.keys(binding.recorders) as (keyof Recorders)[]).map(record);
  // An idle service has no events, and nor has a cap that it calls itself.
  if (meterProvider === undefined) subscriptions.push(awaitSdk(rebind));

  return (): void => {
    for (const stop of subscriptions) stop();
    binding.stopGauges();
  };
}
