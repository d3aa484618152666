/** @import { State } from "../protocol.ts" */
/** @import { ScenarioName } from "../scenarios.ts" */
import { addCharts } from "./charts.js";
import { addScenario, addSwitch } from "./controls.js";
import { find } from "./dom.js";

const POLL_MS = 400;

/** @type {((state: State) => void)[] | undefined} */
let views;
let queue = Promise.resolve();
let pending = 0;

/**
 * @param {State} state
 * @returns {((state: State) => void)[]}
 */
function build({ scenarios, scale }) {
  find("#budget").textContent = `${scale.maxLoad} in ${scale.windowMs / 1000} s`;
  find("#capacity").textContent = `${scale.capacity} a second`;
  find("#deadline").textContent = `${scale.deadlineMs / 1000} s`;
  return [
    .../** @type {ScenarioName[]} */ (Object.keys(scenarios)).map((name) =>
      addScenario(name, scenarios[name], call),
    ),
    addSwitch("penalties", call),
    addSwitch("shedding", call),
    ...addCharts(scale),
  ];
}

/**
 * Every call answers with the state. They go one at a time and only the last is shown, so that an older
 * answer cannot flip a switch back.
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<void>}
 */
function call(method, path, body) {
  const problem = find("#problem");
  pending++;
  queue = queue.then(async () => {
    try {
      const headers = { "content-type": "application/json" };
      const response = await fetch(path, { method, headers, body: JSON.stringify(body) });
      const state = await response.json();
      if (!response.ok) throw new Error(state.error);
      views ??= build(state);
      if (pending === 1) for (const show of views) show(state);
      problem.hidden = true;
    } catch (error) {
      problem.textContent = `No answer from the server. Is npm start still running? (${error})`;
      problem.hidden = false;
    }
    pending--;
  });
  return queue;
}

for (;;) {
  await call("GET", "state");
  await new Promise((resolve) => setTimeout(resolve, POLL_MS));
}
