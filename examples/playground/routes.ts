import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import express, { type ErrorRequestHandler, Router } from "express";
import { ownPageOnly } from "./own-page-only.ts";
import type { State, Switches } from "./protocol.ts";
import { HISTORY_SECONDS, Recorder } from "./recorder.ts";
import {
  BUDGET,
  DEADLINE_MS,
  isScenarioName,
  POOL,
  perScenario,
  SCENARIO_NAMES,
  SCENARIOS,
} from "./scenarios.ts";
import { createService } from "./service.ts";
import { Traffic } from "./traffic.ts";

const SCALE: State["scale"] = {
  maxLoad: BUDGET.maxLoad,
  windowMs: BUDGET.window,
  capacity: (POOL.size * 1000) / POOL.queryMs,
  deadlineMs: DEADLINE_MS,
  seconds: HISTORY_SECONDS,
};

function areSwitches(body: unknown): body is Partial<Switches> {
  const isSwitch = ([name, value]: [string, unknown]): boolean =>
    (name === "penalties" || name === "shedding") && typeof value === "boolean";
  return body instanceof Object && !Array.isArray(body) && Object.entries(body).every(isSwitch);
}

const explainError: ErrorRequestHandler = (error, _req, res, next) => {
  if (error.expose) res.status(error.status).json({ error: error.message });
  else next(error);
};

/** The page, its controls and the routes that its traffic calls. Mount it at `/playground`. */
export function playground(): Router {
  const service = createService();
  const recorder = new Recorder(service);
  const traffic = new Traffic((name, report) => recorder.record(name, report));
  const state = (): State => ({
    scenarios: perScenario((name) => ({ ...SCENARIOS[name], ...traffic.run(name) })),
    switches: service.switches(),
    samples: recorder.samples,
    scale: SCALE,
  });

  const router = Router().use(ownPageOnly);
  router.use("/work", service.router);
  router.get("/state", (_req, res) => res.set("Cache-Control", "no-store").json(state()));

  router.post("/switches", express.json({ limit: "1kb" }), (req, res) => {
    if (!areSwitches(req.body)) {
      return res.status(400).json({ error: 'Set "penalties" or "shedding" to true or false.' });
    }
    service.flip(req.body);
    return res.json(state());
  });

  router.route("/traffic/:name").post(control).delete(control);
  async function control(req: express.Request<{ name: string }>, res: express.Response): Promise<unknown> {
    const { name } = req.params;
    if (!isScenarioName(name)) {
      return res.status(404).json({ error: `The scenarios are ${SCENARIO_NAMES.join(", ")}.` });
    }
    // The port is this socket's own, so nothing in a request can send the traffic elsewhere.
    if (req.method === "POST") traffic.start(name, (req.socket.address() as { port: number }).port);
    else await traffic.stop(name);
    return res.json(state());
  }

  router.use(
    "/uplot",
    express.static(dirname(fileURLToPath(import.meta.resolve("uplot/dist/uPlot.esm.js")))),
  );
  router.use(express.static(join(import.meta.dirname, "page")));
  return router.use(explainError);
}
