import { chromium, firefox } from "playwright-core";
import { findChromium, findFirefox } from "../../scripts/find-browser.mjs";

export const isFirefox = process.env.HOLO_BROWSER === "firefox";
export const isWebKit = process.env.HOLO_BROWSER === "webkit";

const CHROMIUM_ARGUMENTS = [
  "--disable-background-networking",
  "--disable-quic",
  "--disable-component-update",
];

const FIREFOX_PREFERENCES = {
  // Its caches cannot be emptied between tests.
  "browser.cache.disk.enable": false,
  "browser.cache.memory.enable": false,
  "browser.sessionhistory.max_total_viewers": 0,
  "dom.script_loader.navigation_cache": false,
  // Spare processes only cost time.
  "dom.ipc.processPrelaunch.enabled": false,
  // One process for all pages, kept alive: otherwise each navigation starts a new one.
  "dom.ipc.keepProcessesAlive.web": 1,
  "dom.ipc.processCount": 1,
  "fission.webContentIsolationStrategy": 0,
  // No background services: the tests talk to loopback alone.
  "app.normandy.enabled": false,
  "app.update.disabledForTesting": true,
  "browser.newtab.preload": false,
  "browser.newtabpage.enabled": false,
  "browser.region.network.url": "",
  "browser.region.update.enabled": false,
  "browser.safebrowsing.downloads.enabled": false,
  "browser.safebrowsing.malware.enabled": false,
  "browser.safebrowsing.phishing.enabled": false,
  "browser.search.update": false,
  "browser.topsites.contile.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.getAddons.cache.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disablePrefetch": true,
  "network.trr.mode": 5,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "toolkit.telemetry.enabled": false,
};

const browserType = isFirefox ? firefox : chromium;

const launchOptions = () =>
  isFirefox
    ? {
        channel: "moz-firefox",
        executablePath: findFirefox(),
        firefoxUserPrefs: FIREFOX_PREFERENCES,
        // A release build ignores `services.settings.server` without this.
        env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
      }
    : { executablePath: findChromium(), args: CHROMIUM_ARGUMENTS };

/** A browser of its own, whose profile is kept in `folder`. */
export const launchProfile = (folder) => browserType.launchPersistentContext(folder, launchOptions());

/** The worker's one browser. It is kept on the global object, which outlives a test file's modules. */
export function sharedBrowser() {
  if (!globalThis.holoBrowser) {
    globalThis.holoBrowser = browserType.launch(launchOptions());
    // Vitest ends a worker by this signal; on exit, Playwright ends the browser and deletes its profile.
    process.once("SIGTERM", () => process.exit());
  }
  return globalThis.holoBrowser;
}
