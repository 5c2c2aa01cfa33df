import type { Build, Target } from "../../../bridge/targets/hub.ts";
import type { Instance } from "./instance.ts";

/** Another build's component may be of another release, so nothing but `Target` is known of it. */
export const isOfBuild = (target: Target, build: Build): target is Instance =>
  (target as Instance).island?.build === build;
