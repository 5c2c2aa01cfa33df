import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";

export function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The path of the first of these programs that is on PATH, or undefined. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const extension = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + extension))).find(isExecutable);
}

/** Debian puts it in /usr/sbin, which only root has on PATH. */
export const findNginx = () => findProgram("nginx") ?? ["/usr/sbin/nginx"].find(isExecutable);

/** Some distributions ship the fork Valkey in its place. */
export const findRedis = () => findProgram("redis-server") ?? findProgram("valkey-server");
