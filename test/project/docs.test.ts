import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "hologram-islands/compiler";
import { describe, expect, test } from "vitest";
import { repository, writeProject } from "../support/project.ts";
import { typeErrors } from "../support/type-check.ts";

const FENCED_BLOCK = /^( *)(`{3,})(\w*).*\n([\s\S]*?)^ *\2 *$/gm;
const FILE_LABEL = /^(?:\/\/|#|<!--) (islands\/\S+)/;

const TSCONFIG = {
  compilerOptions: {
    target: "es2023",
    module: "nodenext",
    types: ["node"],
    strict: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    noEmit: true,
  },
  include: ["**/islands"],
};

function readPage(path) {
  const text = readFileSync(join(repository, path), "utf8").replaceAll("\r\n", "\n");
  const blocks = [...text.matchAll(FENCED_BLOCK)].map(([, indent, , language, indented]) => {
    const code = indented.replace(new RegExp(`^${indent}`, "gm"), "");
    return { language, code, file: FILE_LABEL.exec(code)?.[1] };
  });
  return { path, blocks, examples: blocks.filter(({ file }) => file), prose: text.replace(FENCED_BLOCK, "") };
}

/** The fragments that GitHub gives a page's headings. */
const anchors = ({ prose }) =>
  [...prose.matchAll(/^#+ (.+)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );

/** The targets of inline links, images and link definitions, less those with a scheme. */
const relativeLinks = ({ prose }) =>
  [...prose.replace(/(`+).+?\1/g, "").matchAll(/\]\(([^)\s]+)|^\[[^\]]+\]: +(\S+)/gm)]
    .map(([, inline, defined]) => inline ?? defined)
    .filter((target) => !/^[a-z]+:/.test(target));

function resolves(link, from) {
  const [file, fragment] = link.split("#").map(decodeURIComponent);
  const path = file ? join(dirname(from), file) : from;
  if (!existsSync(join(repository, path))) return false;
  return !fragment || !path.endsWith(".md") || anchors(readPage(path)).includes(fragment);
}

const manual = readdirSync(join(repository, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);
const pages = ["README.md", "CONTRIBUTING.md", "demos/README.md", ...manual].map(readPage);

// One project a page, each in a folder named after the page, so that an error says where to look.
const root = writeProject(
  Object.fromEntries([
    ["tsconfig.json", JSON.stringify(TSCONFIG)],
    ...pages.flatMap(({ path, examples }) => examples.map(({ file, code }) => [join(path, file), code])),
  ]),
  "docs",
);

describe.each(pages)("$path", (page) => {
  test("relative links resolve", () => {
    expect(relativeLinks(page).filter((link) => !resolves(link, page.path))).toEqual([]);
  });

  test("every holo block names its file, and no file is named twice", () => {
    expect(page.blocks.filter(({ language, file }) => language === "holo" && !file)).toEqual([]);
    const files = page.examples.map(({ file }) => file);
    expect(files).toEqual([...new Set(files)]);
  });

  if (page.examples.length > 0) {
    test("the examples build", async () => {
      const project = join(root, page.path);
      const { islands } = await build({ islands: join(project, "islands"), out: join(project, "dist") });
      expect(islands).not.toEqual([]);
    });
  }
});

test("the examples type-check under strict", () => {
  expect(typeErrors(root)).toBe("");
});

test("the README links to every page of the manual", () => {
  expect(relativeLinks(readPage("README.md"))).toEqual(expect.arrayContaining(manual));
});

describe("CONTRIBUTING.md", () => {
  const { prose, blocks } = readPage("CONTRIBUTING.md");

  test("names only files that exist", () => {
    const paths = prose.match(/(?<=`)(?:bridge|compiler|elements|server-adapters|test)\/[\w./-]*(?=`)/g);
    expect(paths.filter((path) => !existsSync(join(repository, path)))).toEqual([]);
  });

  test.each(blocks.filter(({ language }) => language === "ts"))(
    "quotes the source as it is: %#",
    ({ code }) => {
      const [, path, quoted] = /^\/\/ (\S+)\n(.*)/s.exec(code);
      expect(readFileSync(join(repository, path), "utf8").replaceAll("\r\n", "\n")).toContain(quoted);
    },
  );
});
