const CLIENTS = ["203.0.113.7", "203.0.113.7", "203.0.113.7", "198.51.100.9"];

/** Prints what three requests of one client, and then one of another, are answered. */
module.exports = async function visit(send) {
  const answers = [];
  for (const address of CLIENTS) {
    const { status, headers } = await send(address);
    answers.push({ status, retryAfter: headers.get("retry-after"), rateLimit: headers.get("ratelimit") });
  }
  console.log(JSON.stringify(answers));
};
