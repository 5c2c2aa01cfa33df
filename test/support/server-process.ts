import { spawn } from "node:child_process";
import { once } from "node:events";
import { onTestFinished } from "vitest";

/** Runs a Node script that prints its URL, on a free port unless `env` names one, until the test ends. */
export async function startServerProcess(script, { cwd, env = {} }) {
  const child = spawn(process.execPath, [script], { cwd, env: { ...process.env, PORT: "0", ...env } });
  const closed = once(child, "close");
  const kill = async () => {
    child.kill("SIGKILL");
    await closed;
  };
  onTestFinished(kill);

  let output = "";
  const origin = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        output += text;
        const printed = /(http:\/\/127\.0\.0\.1:\d+)\//.exec(output);
        if (printed) resolve(printed[1]);
      });
    }
    closed.then(([status]) => reject(new Error(`${script} ended with status ${status}:\n${output}`)), reject);
  });
  return { origin, kill };
}
