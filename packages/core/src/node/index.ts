export type { Signal } from "../laws/signals/signal.js";
export { type CpuSignalOptions, cpuSignal, loadAverageSignal } from "./cpu.js";
export { eventLoopDelaySignal, eventLoopUtilizationSignal } from "./event-loop.js";
export { type MemorySignalOptions, memorySignal } from "./memory.js";
export { type MemoryPressureOptions, memoryPressureSignal } from "./memory-pressure.js";
export { type Pids, pidCpuSignal, pidMemorySignal } from "./other-processes.js";
export type { SignalOptions } from "./sampling.js";
