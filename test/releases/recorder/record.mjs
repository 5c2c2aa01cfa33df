// Records what a release writes: node test/releases/recorder/record.mjs <a built checkout>
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { findChromium } from "../../../scripts/find-browser.mjs";
import { askBeam } from "../support/beam.mjs";
import { RELEASES } from "../support/versions.mjs";
import { readSurface, writeReport } from "../surface/report.mjs";
import { recordHistory, recordStorage } from "./in-browser.mjs";
import { recordCookies, recordHtml } from "./on-server.mjs";
import { createStage } from "./stage.mjs";
import { recordTraffic } from "./traffic.mjs";

const checkout = resolve(process.argv[2] ?? "");
if (!process.argv[2] || !existsSync(join(checkout, "lib")))
  throw new Error("Give the path of a checkout in which `npm run build` has run.");
const { version, exports } = JSON.parse(readFileSync(join(checkout, "package.json"), "utf8"));
const target = join(RELEASES, version);
if (existsSync(join(target, "release.json")))
  throw new Error(`${version} is already recorded, and a recording never changes. Raise the version.`);

const load = (path) => import(pathToFileURL(path).href);
const entries = ["./compiler", "./server", "./express", "./redis", "./msw"];
const product = Object.assign(
  {},
  ...(await Promise.all(entries.map((entry) => load(join(checkout, exports[entry]))))),
);

const folder = mkdtempSync(join(tmpdir(), "holo-release-"));
const browser = await chromium.launch({
  executablePath: findChromium(),
  args: ["--disable-background-networking", "--disable-quic", "--disable-component-update"],
});
let stage;
try {
  cpSync(join(RELEASES, "islands"), join(folder, "islands"), { recursive: true });
  await product.build({ islands: join(folder, "islands"), out: join(folder, "dist") });
  const app = (await load(join(folder, "dist/server/app.mjs"))).default;
  stage = createStage({ product, app, browser, folder });

  const { read: _read, ...beam } = await askBeam(checkout, folder);
  // The BEAM's signature lasts a minute, and the tests set their clock to this.
  const release = { version, recordedAt: new Date(), browser: `Chromium ${browser.version()}` };
  const cookies = await recordCookies(stage);
  const recordings = {
    beam,
    cookies,
    html: await recordHtml(stage, cookies.alice),
    history: await recordHistory(stage),
    ...(await recordStorage(stage)),
    ...(await recordTraffic(stage)),
    release,
  };

  writeReport(target, await readSurface(checkout));
  mkdirSync(join(target, "server"), { recursive: true });
  cpSync(join(folder, "dist/server/app.mjs"), join(target, "server/app.mjs"));
  for (const [name, value] of Object.entries(recordings)) {
    const text = JSON.stringify(value, null, 2).replace(/http:\/\/127\.0\.0\.1:\d+/g, "{origin}");
    writeFileSync(join(target, `${name}.json`), `${text}\n`);
  }
  console.log(`Recorded ${version} in ${target}`);
} finally {
  await browser.close();
  await stage?.close();
  rmSync(folder, { recursive: true, force: true });
}
