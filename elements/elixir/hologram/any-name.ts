/** The runtime runs these by itself wherever they exist, so a clause for any name must not count as having them. */
const OPTIONAL = /^(command_failed|command_progress|form_reset)$/;

/** Handlers that also answer to every other name, for a function with a clause such as `action(name, …)`. */
export function withAnyName<Handler>(
  named: Record<string, Handler>,
  other: (name: string) => Handler,
): Record<string, Handler> {
  const find = (name: string | symbol): Handler | undefined => {
    if (typeof name !== "string") return undefined;
    if (Object.hasOwn(named, name)) return named[name];
    return OPTIONAL.test(name) || name in Object.prototype ? undefined : other(name);
  };
  return new Proxy(named, {
    get: (_, name) => find(name),
    getOwnPropertyDescriptor(_, name) {
      const value = find(name);
      return value && { value, configurable: true, enumerable: true, writable: true };
    },
  });
}
