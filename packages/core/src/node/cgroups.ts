import { readFileSync } from "node:fs";
import { posix } from "node:path";

/** The Linux control groups (cgroups) that limit this process, for one controller. */
export interface Hierarchy {
  readonly version: 1 | 2;
  /** From its own group up to the highest one visible. A limit on any of them applies. */
  readonly directories: readonly string[];
}

interface Mount {
  /** The group that the mount point shows. */
  readonly group: string;
  readonly point: string;
  readonly type: string;
  readonly options: readonly string[];
}

/** A file that is missing or forbidden reads as empty: other systems have none of these. */
export function readText(...path: string[]): string {
  try {
    return readFileSync(posix.join(...path), "utf8");
  } catch {
    return "";
  }
}

function unescapeOctal(path: string): string {
  return path.replace(/\\([0-7]{3})/g, (_, digits: string) =>
    String.fromCharCode(Number.parseInt(digits, 8)),
  );
}

function readMounts(root: string): Mount[] {
  return readText(root, "proc/self/mountinfo")
    .split("\n")
    .flatMap((line): Mount[] => {
      const match = /^\S+ \S+ \S+ (\S+) (\S+) .* - (cgroup2?) \S+ (\S+)/.exec(line);
      if (match === null) return [];
      const [, group, point, type, options] = match;
      return [
        { group: unescapeOctal(group), point: unescapeOctal(point), type, options: options.split(",") },
      ];
    });
}

function namesIn(path: string): string[] {
  return path.split("/").filter((name) => name !== "");
}

/**
 * The directory names from a mount point down to a group, or `undefined` if the mount does not contain it.
 */
function stepsTo(group: string, mount: Mount): string[] | undefined {
  const names = namesIn(group);
  const top = namesIn(mount.group);
  const steps = names.slice(top.length);
  return top.every((name, depth) => name === names[depth]) && !steps.includes("..") ? steps : undefined;
}

/** `root` is the directory that holds `proc` and `sys`. */
export function findHierarchy(root: string, controller: "cpu" | "memory"): Hierarchy | undefined {
  const memberships = [...readText(root, "proc/self/cgroup").matchAll(/^\d+:([^:\n]*):(.*)$/gm)];
  // Where both versions are mounted, a controller that version 1 lists is not in version 2.
  const legacy = memberships.find(([, controllers]) => controllers.split(",").includes(controller));
  const group = (legacy ?? memberships.find(([, controllers]) => controllers === ""))?.[2];
  if (group === undefined) return undefined;
  const mounts = readMounts(root).filter(({ type, options }) =>
    legacy ? type === "cgroup" && options.includes(controller) : type === "cgroup2",
  );
  const mount = mounts.find((candidate) => stepsTo(group, candidate)) ?? mounts.at(0);
  if (mount === undefined) return undefined;
  const directories = [posix.join(root, mount.point)];
  for (const step of stepsTo(group, mount) ?? []) directories.unshift(posix.join(directories[0], step));
  return { version: legacy ? 1 : 2, directories };
}
