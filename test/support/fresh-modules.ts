import { vi } from "vitest";

// Files share a worker, for its browser. Each still needs its own copy of the helpers, which register hooks.
vi.resetModules();
