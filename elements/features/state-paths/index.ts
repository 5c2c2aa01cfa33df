import { ComponentValue } from "../../model/component-value.ts";
import { putStateOrPath } from "../../model/state-paths.ts";

export function installStatePaths(): void {
  ComponentValue.prototype.putState = putStateOrPath;
}
