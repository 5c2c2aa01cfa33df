import type { CommandHandler } from "./server-types.ts";

/** A build holds its own copy of this module, so the server could not recognise the function itself. */
const HOST = /* @__PURE__ */ Symbol.for("hologram-islands.host");

/** Declares a command that the host's backend answers, in Ruby or Elixir for instance. */
export const hostCommand = (): CommandHandler =>
  Object.assign(
    () => {
      throw new Error("This command is the host's to answer, so it cannot run here.");
    },
    { [HOST]: true },
  );

export const isHostCommand = (handler: CommandHandler): boolean => HOST in handler;
