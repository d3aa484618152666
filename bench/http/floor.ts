export type Fields = readonly [name: string, value: string][];

/** Reads the clock, counts the client in a Map, and puts what remains into the canned RateLimit field. */
export function floorFields(canned: Fields, max: number, windowMs: number): (address?: string) => Fields {
  const clients = new Map<string | undefined, { used: number; resetAt: number }>();
  const fields = canned.map(([name, value]): Fields[number] => [name, value]);
  const state = fields.find(([name]) => name.toLowerCase() === "ratelimit") as Fields[number];
  return (address) => {
    const now = Date.now();
    let client = clients.get(address);
    if (client === undefined) {
      client = { used: 0, resetAt: now + windowMs };
      clients.set(address, client);
    }
    const remaining = Math.max(0, max - ++client.used);
    state[1] = `"default";r=${remaining};t=${Math.ceil((client.resetAt - now) / 1000)}`;
    return fields;
  };
}
