import { readFileSync } from "node:fs";
import { join } from "node:path";

const NAME = "hologram-islands";

export interface GitSource {
  url: string;
  commit: string;
}

interface Lock {
  packages?: Record<string, { resolved?: string } & Record<string, Record<string, string> | undefined>>;
}

function readLock(folder: string): Lock["packages"] {
  try {
    return (JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8")) as Lock).packages;
  } catch {
    return undefined;
  }
}

/** The repository and commit that npm installed this package from, if it was one. */
export function gitSource(root: string): GitSource | undefined {
  for (const packages of [join(root, "assets"), root].map(readLock)) {
    const [, resolved, commit] =
      /^git\+(.+)#([\da-f]{40,64})$/.exec(packages?.[`node_modules/${NAME}`]?.resolved ?? "") ?? [];
    if (!commit) continue;
    // npm records GitHub as ssh whatever it was given, and a Docker build has no key.
    const given = packages?.[""]?.dependencies?.[NAME] ?? packages?.[""]?.devDependencies?.[NAME] ?? "";
    const url = given.includes("ssh:")
      ? resolved
      : resolved.replace(/^ssh:\/\/git@(?=github\.com\/)/, "https://");
    return { url, commit };
  }
  return undefined;
}
