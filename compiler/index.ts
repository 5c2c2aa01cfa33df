export { type BuildOptions, type BuildResult, build } from "./bundle/build.ts";
export { BuildError, type Diagnostic } from "./diagnostics.ts";
