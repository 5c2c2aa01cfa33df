import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { findNginx } from "../../scripts/find-program.mjs";
import { freePort } from "./free-port.mjs";
import { writeProject } from "./project.ts";

/** Runs an nginx that ends TLS on loopback, in a folder of its own, until the test ends. Returns its origin. */
export async function startNginx(locations) {
  const port = await freePort();
  const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map(
    (name) => `${name}_temp_path ${name};`,
  );
  const prefix = writeProject(
    {
      "nginx.conf": `daemon off; master_process off; pid nginx.pid; error_log stderr;
        events {}
        http {
          access_log off; ${temporary.join(" ")}
          server { listen 127.0.0.1:${port} ssl; ssl_certificate cert.pem; ssl_certificate_key key.pem; ${locations} }
        }`,
    },
    "nginx",
  );
  const certificate =
    "req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=127.0.0.1 -keyout key.pem -out cert.pem";
  execFileSync("openssl", certificate.split(" "), { cwd: prefix, stdio: "pipe" });

  const nginx = spawn(findNginx() ?? "nginx", ["-p", prefix, "-c", "nginx.conf", "-e", "stderr"], {
    stdio: "inherit",
  });
  const closed = once(nginx, "close");
  onTestFinished(async () => {
    nginx.kill();
    await closed;
  });
  // It writes the file once it listens.
  await expect.poll(() => existsSync(join(prefix, "nginx.pid"))).toBe(true);
  return `https://127.0.0.1:${port}`;
}
