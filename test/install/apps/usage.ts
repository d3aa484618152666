import { createLimiter, type Decision } from "@loadgate/core";
import { limit } from "@loadgate/express";
import express from "express";

const limiter = createLimiter({ maxLoad: 1, window: "1s" });
express()
  .use(limit({ limiter, key: (req) => req.hostname }))
  .get("/", (req, res) => {
    res.json(req.rateLimit satisfies Decision | undefined);
  });

// @ts-expect-error: this passes if the options, which come from another package, have decayed to `any`.
limit({ load: "heavy" });
