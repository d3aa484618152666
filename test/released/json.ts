// Calls to a Durable Object hold `Infinity`, which JSON would turn into `null`.

export function stringify(value: unknown): string {
  return JSON.stringify(value, (_key, each) => (each === Infinity ? "Infinity" : each));
}

export function parse<Value>(text: string): Value {
  return JSON.parse(text, (_key, each) => (each === "Infinity" ? Infinity : each));
}
