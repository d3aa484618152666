import { type ChildProcess, fork } from "node:child_process";
import { median } from "../median.ts";
import { reply } from "../reply.ts";

/**
 * Starts a process for each command, and gives the median of each one's turns. Only one works at a time, and
 * turns are short, so that a slow spell of the machine falls on all alike.
 */
export async function runRound(
  node: string,
  commands: readonly string[][],
  turns: number,
): Promise<number[]> {
  const children: ChildProcess[] = [];
  try {
    for (const [file, ...args] of commands) {
      children.push(fork(file, args, { execPath: node, execArgv: ["--expose-gc"] }));
      await reply(children[children.length - 1]);
    }
    const figures = children.map((): number[] => []);
    for (let turn = 0; turn < turns; turn++) {
      for (const [index, child] of children.entries()) {
        child.send("measure");
        figures[index].push(await reply<number>(child));
      }
    }
    return figures.map(median);
  } finally {
    for (const child of children) child.kill();
  }
}
