let accepted = 0;
let isCounting: boolean | undefined;

/**
 * How many connections this process's servers have accepted since the first call, or `undefined` on a
 * runtime that does not tell. The module is asked for at run time, so bundles for the edge never see it.
 */
export function acceptedConnections(): number | undefined {
  if (isCounting === undefined) {
    const channels = globalThis.process?.getBuiltinModule?.("node:diagnostics_channel");
    channels?.subscribe("net.server.socket", countOne);
    isCounting = channels !== undefined;
  }
  return isCounting ? accepted : undefined;
}

function countOne(): void {
  accepted++;
}
