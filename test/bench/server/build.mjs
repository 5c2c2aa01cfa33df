import { execFileSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { join } from "node:path";
import { atMost, figure, median, table, tenfold } from "./report.mjs";

const COMPONENTS = 200;
const EDITS = 15;

export function benchBuild(folder) {
  const run = (count, edits = 0) => {
    const worker = join(import.meta.dirname, "build-worker.mjs");
    return JSON.parse(
      execFileSync(process.execPath, [worker, mkdtempSync(join(folder, "build-")), count, edits]),
    );
  };
  const builds = [run(COMPONENTS)];
  builds.push(run(COMPONENTS, EDITS));
  const rebuild = median(builds[1].rebuilds);
  const large = run(10 * COMPONENTS);
  builds.push(run(COMPONENTS));
  const [ms, megabytes] = ["ms", "megabytes"].map((key) => median(builds.map((build) => build[key])));

  const rows = [
    [`Build ${COMPONENTS} components`, figure(ms, 0), figure(megabytes, 0)],
    [`Build ${figure(10 * COMPONENTS, 0)} components`, figure(large.ms, 0), figure(large.megabytes, 0)],
    [`Rebuild ${COMPONENTS} after one edit`, figure(rebuild, 0), ""],
  ];
  return {
    text: `### Building

Each component has a prop, state, two actions, a command, a branch and a keyed list. A build is for production, in a new
process, timed once the compiler is loaded: the median of ${builds.length}, and one run of the large one. Memory is Node's peak, without
esbuild's process. A rebuild is what \`holo dev\` does once it has seen a change, up to a loaded server: the median of ${EDITS}.

${table(["Work", "ms", "MB"], rows)}`,
    targets: [
      atMost(`Build ${COMPONENTS} components`, ms, 2000, " ms"),
      atMost("Rebuild after one edit", rebuild, 200, " ms"),
      tenfold("Growth of build time, ten times the components", large.ms / ms),
      tenfold("Growth of build memory, ten times the components", large.megabytes / megabytes),
    ],
  };
}
