/** Stands in the server's build for code that only the BEAM can run. */
export function needsBeam(reason: string): never {
  throw new Error(`${reason} Have Phoenix serve this component.`);
}
