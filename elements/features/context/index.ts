/** Values that components provide to those that they show, and that props take from around them. */
export { installContextReader } from "./reader.ts";
export { provided } from "./tree.ts";
export { installContextWriter } from "./writer.ts";
