import { contextKey } from "../model/context-key.ts";
import { nearestProvider } from "./context-tree.ts";
import { plugins } from "./plugins.ts";

plugins.readContext = (instance, key) => {
  const name = contextKey(key);
  return nearestProvider(instance.parent, name)?.context?.get(name);
};
