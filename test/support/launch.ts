import { chromium } from "playwright-core";
import { findChromium } from "../../scripts/find-browser.mjs";

export const launchBrowser = () =>
  chromium.launch({
    executablePath: findChromium(),
    args: ["--disable-background-networking", "--disable-quic", "--disable-component-update"],
  });
