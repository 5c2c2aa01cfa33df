// The plugins replace this module. It exists to give the import a type, and a missing plugin a clear error.
throw new Error(
  'Importing "hologram-islands/islands" needs a plugin: esbuildPlugin() from "hologram-islands/compiler", or "hologram-islands/vite".',
);

export {};
