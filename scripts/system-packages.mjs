import { findProgram } from "./find-program.mjs";
import { attempt } from "./run.mjs";

/** For each package manager, the argument lists that install these packages. */
const MANAGERS = {
  "apt-get": (packages) => [["update"], ["install", "--yes", "--no-install-recommends", ...packages]],
  dnf: (packages) => [["install", "--assumeyes", ...packages]],
  apk: (packages) => [["add", ...packages]],
  pacman: (packages) => [["--sync", "--needed", "--noconfirm", ...packages]],
};

/** The list of packages is updated once, however many programs are missing. */
const stepsTaken = new Set();

/** Installs `{ manager: [package] }` with whichever of those managers this system has. */
export function installSystemPackages(packagesByManager) {
  const manager = Object.keys(packagesByManager).find((name) => findProgram(name));
  if (!manager) return;
  const asRoot = process.getuid?.() === 0 ? [] : ["sudo"];
  for (const step of MANAGERS[manager](packagesByManager[manager])) {
    if (stepsTaken.has(step.join())) continue;
    stepsTaken.add(step.join());
    const [program, ...args] = [...asRoot, "env", "DEBIAN_FRONTEND=noninteractive", manager, ...step];
    console.log([...asRoot, manager, ...step].join(" "));
    // One unreachable source fails an update, yet the install after it may still work.
    attempt(program, args);
  }
}
