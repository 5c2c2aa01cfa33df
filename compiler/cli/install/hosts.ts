import type { GitSource } from "./git-source.ts";

export const VENDOR_FOLDER = "vendor/hologram_islands";

export interface Host {
  /** Files that the application's root has. */
  marks: string[];
  packageFolder: string;
  dependencyFile: string;
  /** From git, or else from the vendored copy. */
  dependency(git?: GitSource): string;
  /** The file with the dependency added or replaced, if there is a place for it. */
  withDependency(text: string, dependency: string): string | undefined;
  /** Why a project with this dependency file cannot be set up, if it cannot. */
  objection?(text: string): string | undefined;
  commands: string[][];
}

/** A string literal of Ruby and of Elixir, in both of which `#{` would run code. */
const literal = (text: string): string => JSON.stringify(text).replace(/#(?=[{$@])/g, "\\#");

const newlineOf = (text: string): string => (text.includes("\r\n") ? "\r\n" : "\n");

const phoenix: Host = {
  marks: ["mix.exs"],
  packageFolder: "server-adapters/phoenix",
  dependencyFile: "mix.exs",
  dependency: (git) =>
    git
      ? `{:hologram_islands, git: ${literal(git.url)}, ref: "${git.commit}", sparse: "${phoenix.packageFolder}"}`
      : `{:hologram_islands, path: "${VENDOR_FOLDER}"}`,
  withDependency(text, dependency) {
    const present = /^([^#\n]*?)(\{:hologram_islands,[^}]*\})/m;
    const bare = (code: string): string => code.replace(/\s/g, "");
    // The formatter may have wrapped it.
    if (present.test(text))
      return text.replace(present, (whole, start, old) =>
        bare(old) === bare(dependency) ? whole : start + dependency,
      );
    const list = /^([ \t]*)defp? deps(?:\(\))?(?: do|, do:)(?:\s|#.*)*\[/m;
    if (!list.test(text)) return undefined;
    return text.replace(list, (start, indent) => `${start}${newlineOf(text)}${indent}    ${dependency},`);
  },
  objection: (text) =>
    /^[^#\n]*\bapps_path:/m.test(text)
      ? "This is an umbrella's root. Run `npm install` and `holo install` in the folder of its web application."
      : undefined,
  commands: [
    ["mix", "deps.get"],
    ["mix", "holo.install"],
  ],
};

const rails: Host = {
  marks: ["Gemfile", "config/application.rb"],
  packageFolder: "server-adapters/rails",
  dependencyFile: "Gemfile",
  dependency: (git) =>
    git
      ? `gem "hologram_islands", git: ${literal(git.url)}, ref: "${git.commit}", glob: "${rails.packageFolder}/*.gemspec"`
      : `gem "hologram_islands", path: "${VENDOR_FOLDER}"`,
  withDependency(text, dependency) {
    // A line that ends in a comma goes on.
    const present = /^([ \t]*)gem[ (]+["']hologram_islands["'](?:[^\r\n]*,[ \t]*\r?\n)*[^\r\n]*/m;
    if (present.test(text)) return text.replace(present, (_old, indent) => indent + dependency);
    const newline = newlineOf(text);
    return `${text.trimEnd()}${newline}${newline}${dependency}${newline}`;
  },
  commands: [
    ["bundle", "install"],
    ["ruby", "bin/rails", "generate", "hologram_islands:install"],
  ],
};

export const HOSTS = [phoenix, rails];
