import type { RequestHandler } from "express";

const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/;

/** Keeps other sites open in the same browser from working the controls. */
export const ownPageOnly: RequestHandler = (req, res, next) => {
  const { host = "", origin } = req.headers;
  // A site can point its own name at 127.0.0.1, and would then be its own origin.
  if (!LOOPBACK_HOST.test(host)) {
    res.status(403).json({ error: "Open the playground at 127.0.0.1 or localhost." });
  } else if (origin !== undefined && origin !== `http://${host}`) {
    res.status(403).json({ error: "The playground answers only its own page." });
  } else if (req.method === "POST" && !req.get("content-type")?.startsWith("application/json")) {
    // A form cannot send this type, and another site's script must first ask for a permission it never gets.
    res.status(415).json({ error: "Send Content-Type: application/json." });
  } else {
    res.set("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'");
    next();
  }
};
