import { refreshReaders } from "./context-tree.ts";
import { plugins } from "./plugins.ts";

plugins.context = (instance, { key, value }) => {
  instance.context ??= new Map();
  instance.context.set(key, value);
  refreshReaders(instance);
};
