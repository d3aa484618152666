import { PEER } from "./subjects.ts";

export interface Scenario {
  readonly callers: number;
  readonly tenants: number;
  readonly subjects: readonly string[];
  readonly title: string;
}

export const SCENARIOS: Readonly<Record<string, Scenario>> = {
  many: {
    title: "64 callers, 10,000 tenants",
    callers: 64,
    tenants: 10_000,
    subjects: ["Loadgate", "Loadgate, a call for each slot", PEER],
  },
  one: { title: "1 caller, 10,000 tenants", callers: 1, tenants: 10_000, subjects: ["Loadgate", PEER] },
  hot: {
    title: "64 callers, 1 tenant",
    callers: 64,
    tenants: 1,
    subjects: ["Loadgate with leases", "Loadgate", PEER],
  },
};

export function tenantName(index: number): string {
  return `10.${index >> 16}.${(index >> 8) & 255}.${index & 255}`;
}
