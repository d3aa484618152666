/** @import { State, Switches } from "../protocol.ts" */
/** @import { Scenario, ScenarioName } from "../scenarios.ts" */
import { append, colour, find } from "./dom.js";

/** @typedef {(method: string, path: string, body?: object) => void} Command */

/**
 * Adds a scenario's card, and returns the function that updates it.
 * @param {ScenarioName} name
 * @param {Scenario} scenario
 * @param {Command} command
 * @returns {(state: State) => void}
 */
export function addScenario(name, { label, description, watch, section, durationMs }, command) {
  const card = append("#scenario", `#${section} .scenarios`);
  find("h3", card).textContent = label;
  find(".description", card).textContent = description;
  find(".watch", card).textContent = watch;
  const button = find("button", card);
  card.style.setProperty("--own", colour(name));
  let isRunning = false;
  button.addEventListener("click", () => command(isRunning ? "DELETE" : "POST", `traffic/${name}`));

  return ({ scenarios }) => {
    const { remainingMs, totals } = scenarios[name];
    isRunning = remainingMs !== null;
    const action = isRunning ? "Stop" : "Start";
    const counts = Object.entries(totals).filter(([, count]) => count > 0);
    card.classList.toggle("running", isRunning);
    // Replacing the text under a pressed pointer can lose the click.
    if (button.textContent !== action) button.textContent = action;
    button.ariaLabel = `${action} ${label}`;
    find(".totals", card).textContent =
      counts.map(([outcome, count]) => `${count}\u00a0${outcome}`).join(" · ") ||
      (durationMs > 0 ? `Runs for ${durationMs / 1000} s` : "Runs once");
    find("progress", card).setAttribute("value", String((remainingMs ?? 0) / (durationMs || 1)));
  };
}

/**
 * Wires a switch, and returns the function that updates it.
 * @param {keyof Switches} name
 * @param {Command} command
 * @returns {(state: State) => void}
 */
export function addSwitch(name, command) {
  const input = /** @type {HTMLInputElement} */ (find(`input[name=${name}]`));
  input.addEventListener("change", () => command("POST", "switches", { [name]: input.checked }));
  return ({ switches }) => {
    input.checked = switches[name];
  };
}
