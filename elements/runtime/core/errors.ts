import type { Instance } from "./instance.ts";

export const report = ({ island, element, definition, cid }: Instance, code: string, error: unknown): void =>
  island.build.report(element, code, error, { component: definition.tag, cid });

/** Runs users' code so that a fault in it is reported and harms nothing else. */
export function attempt(instance: Instance, code: string, task: () => void): void {
  try {
    task();
  } catch (error) {
    report(instance, code, error);
  }
}
