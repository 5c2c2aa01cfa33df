// Writes the report of the public surface from lib/, and lists what a release had that it lacks.
import { join } from "node:path";
import { RELEASES, versions } from "../test/releases/support/versions.mjs";
import { breaksBetween, readReport, readSurface, writeReport } from "../test/releases/surface/report.mjs";
import { repository } from "./run.mjs";

const surface = await readSurface(repository);
writeReport(join(RELEASES, "current"), surface);
for (const version of versions) {
  for (const line of breaksBetween(readReport(join(RELEASES, version)), surface)) {
    console.error(`Breaks ${version}: ${line}`);
    process.exitCode = 1;
  }
}
