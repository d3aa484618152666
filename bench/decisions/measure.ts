// One measurement in a process of its own: measure.ts SCENARIO SUBJECT
import { SCENARIOS } from "./scenarios.ts";
import { SUBJECTS } from "./subjects.ts";

const [scenario, subject] = process.argv.slice(2);
console.log(String(await SCENARIOS[scenario].measure(SUBJECTS[subject])));
