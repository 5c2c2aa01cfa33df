import type { Operation } from "../../../bridge/wire/protocol.ts";
import { sendCommand } from "../../runtime/core/commands.ts";
import type { Instance } from "../../runtime/core/instance.ts";
import { toParams } from "./browser.ts";

/** The server gets the params' terms, also where another component sent the command. */
export const sendElixirCommand = (instance: Instance, command: Operation): void =>
  sendCommand(instance, { ...command, params: toParams(command.params ?? {}) });
