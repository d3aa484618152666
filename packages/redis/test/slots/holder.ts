// Takes two slots and holds them until it is killed, or its parent lets go of it.
import { redisSemaphore } from "@loadgate/redis";
import { connect } from "../support/clients.ts";

const [address, options] = process.argv.slice(2).map((text) => JSON.parse(text));
const { client, close } = await connect("ioredis", address);
const semaphore = redisSemaphore({ ...options, client });
await Promise.all([semaphore.acquire(), semaphore.acquire()]);
process.on("disconnect", () => void close());
process.send?.("holding");
