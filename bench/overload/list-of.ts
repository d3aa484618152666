/** Reads an option whose value is names with commas between them. */
export function listOf<Name extends string>(option: string, text: string, known: readonly string[]): Name[] {
  const names = text.split(",");
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return names as Name[];
  throw new Error(`--${option} takes ${known.join(", ")}; received "${unknown}".`);
}
