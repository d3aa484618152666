import type { ChildProcess } from "node:child_process";

/** The child's next message. It rejects if the child has exited, or does so first. */
export function reply<Reply>(child: ChildProcess): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const fail = (): void =>
      reject(new Error(`The process for ${child.spawnargs.slice(-2).join(", ")} exited early.`));
    if (child.exitCode !== null || child.signalCode !== null) return fail();
    child.once("exit", fail);
    child.once("message", (message) => {
      child.off("exit", fail);
      resolve(message as Reply);
    });
  });
}
