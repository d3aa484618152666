// node lambda.mjs express 2: visits that framework's Lambda handler with API Gateway events of that version.

import * as forExpress from "@loadgate/express";
import * as forHono from "@loadgate/hono";
import express from "express";
import { Hono } from "hono";
import { handle } from "hono/aws-lambda";
import serverless from "serverless-http";
import visit from "./visit.cjs";

const [framework, version] = process.argv.slice(2);
const options = { maxLoad: 2, window: "1m", concurrency: 1, refundWhen: ({ aborted }) => aborted };
const handler =
  framework === "hono"
    ? handle(new Hono().use(forHono.limit(options)).get("/", (c) => c.text("ok")))
    : serverless(
        express()
          .use(forExpress.limit(options))
          .get("/", (_req, res) => res.send("ok")),
      );

function eventOf(sourceIp) {
  const domainName = "api.example.test";
  const headers = { host: domainName, "x-forwarded-for": sourceIp };
  if (version === "1")
    return {
      httpMethod: "GET",
      path: "/",
      headers,
      body: null,
      requestContext: { domainName, identity: { sourceIp } },
    };
  const requestContext = { domainName, http: { method: "GET", path: "/", sourceIp } };
  return { version: "2.0", rawPath: "/", rawQueryString: "", headers, requestContext };
}

await visit(async (address) => {
  const { statusCode, headers } = await handler(eventOf(address), {});
  return { status: statusCode, headers: new Headers(headers) };
});
