import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build as bundle } from "esbuild";
import express from "express";
import { build } from "hologram-islands/compiler";
import { hologram } from "hologram-islands/express";
import { createServer } from "hologram-islands/server";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));

async function listen(site, port = 0) {
  const server = site.listen(port, "127.0.0.1");
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

/** What each team would do in a repository of its own. */
async function deploy(team, pageOrigin) {
  await build({ islands: path(`${team}/islands`), out: path(`${team}/dist`), prefix: team });
  const { default: app } = await import(`./${team}/dist/server/app.mjs`);
  const holo = createServer(app, {
    secret: randomBytes(32).toString("base64"),
    allowedOrigins: [pageOrigin],
  });
  return listen(express().use(hologram(holo)));
}

await bundle({
  entryPoints: ["site-frame.mjs", "react-host.jsx", "vue-host.mjs"].map(path),
  outdir: path("dist"),
  bundle: true,
  minify: true,
  format: "esm",
  jsx: "automatic",
});

const site = express();
const origin = await listen(site, Number(process.env.PORT ?? 0));
const page = readFileSync(path("public/index.html"), "utf8")
  .replace("CATALOG_ORIGIN", await deploy("catalog", origin))
  .replace("CART_ORIGIN", await deploy("cart", origin));
site.get("/", (_request, response) => response.send(page));
site.use(express.static(path("public")), express.static(path("dist")));

console.log(`The shop is at ${origin}/`);
