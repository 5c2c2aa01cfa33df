import { createRequire } from "node:module";
import { homedir } from "node:os";
import { join } from "node:path";
import { findProgram, isExecutable } from "./find-program.mjs";

function chosenBy(variable) {
  const chosen = process.env[variable];
  if (!chosen || isExecutable(chosen)) return chosen || undefined;
  throw new Error(`${variable} is "${chosen}", which is not a program. Correct it or unset it.`);
}

/** The path of a stock Firefox, or undefined. */
export function findFirefox() {
  const offPath = [
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    join(process.env.PROGRAMFILES ?? "/", "Mozilla Firefox/firefox.exe"),
  ];
  return chosenBy("FIREFOX_PATH") ?? findProgram("firefox-esr", "firefox") ?? offPath.find(isExecutable);
}

/** The path of a Chromium or Chrome that Playwright can drive, or undefined. */
export function findChromium() {
  return (
    chosenBy("CHROMIUM_PATH") ??
    // With no windows to set up, the shell runs the tests in half the time.
    findProgram("chromium-headless-shell") ??
    findProgram("chromium", "chromium-browser", "google-chrome-stable", "google-chrome", "chrome") ??
    usualPlaces().find(isExecutable) ??
    playwrightDownload()
  );
}

/** macOS and Windows keep browsers off PATH. */
function usualPlaces() {
  if (process.platform === "darwin") {
    return ["/Applications", join(homedir(), "Applications")].flatMap((folder) =>
      ["Chromium", "Google Chrome"].map((name) => join(folder, `${name}.app/Contents/MacOS`, name)),
    );
  }
  if (process.platform === "win32") {
    const programs = [
      "Chromium/Application/chrome.exe",
      "Google/Chrome/Application/chrome.exe",
      "Microsoft/Edge/Application/msedge.exe",
    ];
    const folders = ["LOCALAPPDATA", "PROGRAMFILES", "PROGRAMFILES(X86)"].flatMap(
      (name) => process.env[name] ?? [],
    );
    return programs.flatMap((program) => folders.map((folder) => join(folder, program)));
  }
  return [];
}

function playwrightDownload() {
  // Loaded on demand: this module is imported before the dependencies are installed.
  const path = createRequire(import.meta.url)("playwright-core").chromium.executablePath();
  return isExecutable(path) ? path : undefined;
}

/** WebKitGTK's driver, its browser and a virtual screen for it, if all three are installed. */
export function findWebKit() {
  const folders = ["/usr/lib/x86_64-linux-gnu", "/usr/lib/aarch64-linux-gnu", "/usr/libexec", "/usr/lib"];
  const browser = folders
    .flatMap((folder) => ["4.1", "4.0"].map((version) => `${folder}/webkit2gtk-${version}/MiniBrowser`))
    .find(isExecutable);
  const [driver, display] = [findProgram("WebKitWebDriver"), findProgram("Xvfb")];
  return browser && driver && display ? { browser, driver, display } : undefined;
}
