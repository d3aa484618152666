import { databaseStore, type Row } from "@loadgate/core/store";
import type { Target } from "../target.ts";
import { START, storedState } from "./stored-state.ts";

const LATER = START + 60_000;

export async function databaseRecords(): Promise<Target> {
  let stored: string | undefined;
  const set = async (value: string): Promise<void> => {
    stored = value;
  };
  const get = async (): Promise<string | undefined> => stored;
  const lock = { fetch: get, write: ({ value }: Row) => set(value), unlock: (): void => {} };
  const store = databaseStore({ database: { lock: () => lock }, timeout: "1m" });
  const state = await storedState({ store, get, set });
  return {
    ...state,
    // The generation is random, and would make each run breed other inputs.
    samples: state.samples.map((sample) => sample.replace(/^\[1,\d+/, "[1,7")),
    name: "database records",
    tokens: [...'[]",-.e0wab', ",1", ",1,1", ",[]", `,["z",${LATER},{}]`],
    pumps: [
      ["[1,7,null", (index) => `,["w",${LATER},"a",${index + 1},1,0,0,0,0,${START},1]`, "]"],
      ["[1,7,null", `,["z",${LATER}]`, "]"],
      [`[1,7,null,["w",${LATER},"a",60000,1000,0,0,0,0,30000000000,1`, ",1,1", "]]"],
      [`[1,7,null,["z",${LATER},"`, "a", '"]]'],
    ],
  };
}
