import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { build } from "hologram-islands/compiler";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { componentSource, repository, writeFiles } from "../support/project.ts";
import { DOCKERFILE, filesOf, hasRails, linkPackage, scratchFolder } from "../support/rails-app.ts";

const LAYOUT = "app/views/layouts/application.html.erb";
const SETTINGS = "config/initializers/hologram.rb";
const SCRIPT = "<%= hologram_script_tag %>";
const APP = {
  [LAYOUT]: "<html>\n  <head>\n    <%= csrf_meta_tags %>\n  </head>\n  <body><%= yield %></body>\n</html>\n",
  ".gitignore": "/log/*\n",
  "config/puma.rb": "port 3000\n",
  "package.json": '{ "dependencies": { "hologram-islands": "git+https://git.example/holo.git" } }\n',
  "package-lock.json": "{}\n",
  Dockerfile: DOCKERFILE,
};

const scratch = scratchFolder();
let ruby: ReturnType<typeof spawn>;
let replies: AsyncIterator<string>;

/** `null` leaves a file out. */
function application(changes = {}) {
  const root = mkdtempSync(join(scratch, "app-"));
  writeFiles(
    root,
    Object.fromEntries(Object.entries({ ...APP, ...changes }).filter(([, text]) => text !== null)),
  );
  if (!Object.keys(changes).some((path) => path.startsWith("node_modules/"))) linkPackage(root);
  return root;
}

async function generate(root, ...args) {
  ruby.stdin.write(`${JSON.stringify([root, ...args])}\n`);
  return { ...JSON.parse((await replies.next()).value), root, files: filesOf(root) };
}

/** Whether insertions alone can make `after` of `before`. */
function isWithin(before: string, after: string): boolean {
  let found = 0;
  for (const character of after) if (character === before[found]) found++;
  return found === before.length;
}

/** Runs a generator twice. The second run changes nothing, and the first removes nothing. */
async function twice(root, ...args) {
  const before = filesOf(root);
  const first = await generate(root, ...args);
  expect(first.status, first.output).toBe(0);
  expect((await generate(root, ...args)).files).toEqual(first.files);
  expect(Object.keys(before).filter((path) => !isWithin(before[path], first.files[path]))).toEqual([]);
  return first;
}

const install = (changes?, ...options) => twice(application(changes), "install", ...options);
const instructions = (dockerfile) => dockerfile.split("\n").filter((line) => /^[A-Z]/.test(line));

describe.skipIf(!hasRails)("the Rails generators", () => {
  beforeAll(() => {
    const script = join(repository, "test/fixtures/rails-install/generate.rb");
    ruby = spawn("ruby", [script], { stdio: ["pipe", "pipe", "inherit"] });
    replies = createInterface(ruby.stdout)[Symbol.asyncIterator]();
  });
  afterAll(() => void ruby.stdin.end());

  // "+" marks where the addition goes.
  test.each([
    ["on one line", "erb", "<HEAD><%= csrf_meta_tags %>+</HEAD>", SCRIPT],
    ["with tabs", "erb", "\t<head>\n\t\t<%= csrf_meta_tags %>\n\n+\t</head>", `\t\t${SCRIPT}\n`],
    ["with no CSRF tags", "erb", "<head>\n+</head>", `  <%= csrf_meta_tags %>\n  ${SCRIPT}\n`],
    [
      "with comments and a condition",
      "erb",
      "<!-- </head> -->\n<%# hologram_script_tag %>\n<% if a %>\n  <%= csrf_meta_tags %>\n<% end %>\n+</head>",
      `  ${SCRIPT}\n`,
    ],
    [
      "in Haml",
      "haml",
      "%html\n  %head\n    - if a\n      = csrf_meta_tags\n\n    :javascript\n      go()\n      // done+\n\n  %body\n    %header\n      %p",
      "\n    = hologram_script_tag",
    ],
    [
      "in Haml, with a comment",
      "haml",
      "-# %head\n  = hologram_script_tag\n%head{lang: :en}\n  %title+\n%body",
      "\n  = csrf_meta_tags\n  = hologram_script_tag",
    ],
    [
      "in Slim, with CRLF",
      "slim",
      "html\r\n  head\r\n\r\n    == csrf_meta_tags+\r\n  body\r\n    = yield\r\n",
      "\r\n    = hologram_script_tag",
    ],
  ])("a layout %s gets the script", async (_name, language, marked, addition) => {
    const path = `app/views/layouts/application.html.${language}`;
    const { files } = await install({ [LAYOUT]: null, [path]: marked.replace("+", "") });
    expect(files[path]).toBe(marked.replace("+", addition));
  });

  test("each head with CSRF tags gets the script, and no mail or print layout does", async () => {
    const { files } = await install({
      [LAYOUT]: '<head><%= render "shared/head" %></head>',
      "app/views/shared/_head.html.erb": "<%= csrf_meta_tags %>",
      "app/views/layouts/admin/base.html+phone.erb": APP[LAYOUT],
      "app/views/layouts/mailer.html.erb": APP[LAYOUT],
      "app/views/layouts/print.html.erb": "<head></head>",
    });
    expect(Object.keys(files).filter((path) => files[path].includes(SCRIPT))).toEqual([
      "app/views/layouts/admin/base.html+phone.erb",
      "app/views/shared/_head.html.erb",
    ]);
  });

  test("line ends, byte order marks and other encodings stay, and what is added is the same", async () => {
    const windows = (text) => `\xef\xbb\xbf${text.trimEnd().replaceAll("\n", "\r\n")}`;
    const edited = [LAYOUT, "Dockerfile"];
    const texts = { ...APP, [LAYOUT]: `<%# caf\xe9 %>\n${APP[LAYOUT]}` };
    const plain = await install({ [LAYOUT]: Buffer.from(texts[LAYOUT], "latin1") });
    const { files } = await install({
      ...Object.fromEntries(edited.map((path) => [path, Buffer.from(windows(texts[path]), "latin1")])),
      "package.json": `\ufeff${APP["package.json"]}`,
      ".gitignore": "node_modules/\r\n/dist",
    });
    for (const path of edited) expect(files[path]).toBe(windows(plain.files[path]));
    expect(files[".gitignore"]).toMatch(
      /^node_modules\/\r\n\/dist\r\n\r\n#.*\r\n\/public\/hologram-builds\r\n$/,
    );
  });

  test("what has no place is printed", async () => {
    const odd = {
      [LAYOUT]: null,
      Dockerfile: "FROM our/image\n",
      "config/puma.rb": null,
      "bin/dev": "falcon\n",
    };
    const { output, files } = await install({ ...odd, ".gitignore": Buffer.from("\ufefflog\n", "utf16le") });
    const [, left] = output.split("Left for you to do");
    for (const text of [SCRIPT, "assets:precompile", "bin/rails hologram:watch", "/node_modules"])
      expect(left).toContain(text);
    expect(files.Dockerfile).toBe(odd.Dockerfile);
  });

  test("exactly one thing starts the watcher", async () => {
    const watchers = async (changes) => {
      const { files } = await install(changes);
      const paths = Object.keys(files).filter((path) => /hologram.watch|--watch/.test(files[path]));
      return [...paths, files["bin/dev"].includes("foreman") ? "foreman" : "rails"];
    };
    const procfile = { "Procfile.dev": "web: bin/rails server" };
    expect(await watchers({})).toEqual(["config/puma.rb", "rails"]);
    expect(await watchers(procfile)).toEqual(["config/puma.rb", "foreman"]);
    expect(await watchers({ "config/puma/development.rb": "" })).toEqual([
      "config/puma/development.rb",
      "rails",
    ]);
    expect(await watchers({ "Procfile.dev": "js: npx holo build --watch" })).toEqual([
      "Procfile.dev",
      "foreman",
    ]);
    const { files } = await install({ ...procfile, "config/puma.rb": null });
    expect(files["Procfile.dev"]).toBe("web: bin/rails server\nislands: bin/rails hologram:watch\n");
  });

  test("a Dockerfile has Node while it builds, and afterwards only for a sidecar", async () => {
    const { root, files } = await install();
    const image = "COPY --from=node:22-bookworm-slim";
    expect(instructions(files.Dockerfile).slice(5, 15)).toEqual([
      "RUN bundle install",
      `${image} /usr/local /usr/local/node`,
      "ENV PATH=/usr/local/node/bin:$PATH",
      "COPY package.json package-lock.json .npmrc* ./",
      "RUN npm ci --include=dev",
      "COPY . .",
      "RUN SECRET_KEY_BASE_DUMMY=1 \\",
      "RUN rm -rf node_modules",
      "FROM base",
      "COPY --from=build /rails /rails",
    ]);
    expect(files.Dockerfile).toContain(
      "# The application\nCOPY . .\n\nRUN SECRET_KEY_BASE_DUMMY=1 \\\n    ./bin",
    );
    const sidecar = await twice(root, "sidecar");
    expect(instructions(sidecar.files.Dockerfile)[14]).toBe(
      `${image} /usr/local/bin/node /usr/local/bin/node`,
    );
  });

  test("a Dockerfile's own Node is used, and one that never precompiles is made to", async () => {
    const own = DOCKERFILE.replace(
      "WORKDIR",
      "ARG NODE_VERSION=18.2.0\nRUN node-build $NODE_VERSION /opt\n$&",
    );
    const kept = await install({ Dockerfile: own });
    expect(kept.files.Dockerfile).toBe(own);
    expect(kept.output).toContain("Raise NODE_VERSION in the Dockerfile from 18.2.0");

    const alpine =
      "from ruby:3-alpine\nUSER root\nRUN <<EOF\nfrom here\nEOF\ncopy --chown=a . /app\nCMD puma";
    const { files } = await install({ Dockerfile: alpine, "pnpm-lock.yaml": "" });
    expect(files.Dockerfile).toMatch(
      /EOF\n#.*\nRUN apk add.*\n.*corepack.*\n\ncopy[\s\S]*precompile[\s\S]*node_modules\nCMD/,
    );
  });

  test("a packed npm package is copied before a Dockerfile installs it", async () => {
    const steps =
      "FROM node:22\nRUN npm install -g bun\nCOPY package.json ./\n+RUN bun install\nCOPY . .\nRUN rake assets:precompile";
    const { files } = await install({
      Dockerfile: steps.replace("+", ""),
      "package.json": '{ "dependencies": { "hologram-islands": "./vendor/holo.tgz" } }',
    });
    expect(files.Dockerfile).toBe(steps.replace("+", "COPY vendor/holo.tgz vendor/holo.tgz\n"));
  });

  test("an application that was set up by hand keeps its islands, tags and pages", async () => {
    const root = application({
      "app/islands/user-list/row.ts": componentSource("row"),
      "app/views/shop/show.html.erb": SCRIPT,
      [SETTINGS]: 'Rails.application.config.hologram.commands = { "shop-user-list-row" => "RowsController" }',
    });
    await build({ islands: join(root, "app/islands"), out: join(root, "dist"), prefix: "shop" });
    const { files } = await twice(root, "install");
    expect(files[SETTINGS]).toMatch(
      /RowsController" }\n\n[\s\S]*islands = "app\/islands"\n.*ignore.*\n.*prefix = "shop"/,
    );
    expect(files[SETTINGS]).not.toContain("dist-islands");
    expect(Object.keys(files).join()).not.toContain("hello");
    expect(files[LAYOUT]).toBe(APP[LAYOUT]);
  });

  test("a script's options for holo build become settings", async () => {
    const scripts = { build: "tsc && holo build --single --prefix=shop web/parts" };
    const { files } = await install({ "package.json": JSON.stringify({ scripts }) });
    expect(files[SETTINGS]).toMatch(/"web\/parts"\n.*"shop"\n.*\{ build: \["--single"\] \}/);
    expect(files["app/controllers/islands/hello_controller.rb"]).toContain('island "shop-hello"');
  });

  test.each([
    { "dist/client/manifest.json": '{ "index.html": {} }' },
    { "package.json": '{ "scripts": { "build": "vite build --outDir=./dist" } }' },
  ])("a dist/ with another use is left to it: %#", async (changes) => {
    const { files } = await install(changes);
    expect(files[SETTINGS]).toContain('client = "dist-islands/client"');
    expect(files[".gitignore"].match(/^\/dist.*/gm)).toEqual([
      "/dist-islands/client",
      "/dist-islands/server",
      "/dist-islands/types",
    ]);
  });

  test("a deleted first island stays deleted, and --pretend writes nothing", async () => {
    const root = application();
    const pretended = await generate(root, "install", "--pretend");
    expect([pretended.files, pretended.output]).toEqual([APP, expect.stringContaining(SCRIPT)]);
    await generate(root, "install");
    rmSync(join(root, "islands/hello.ts"));
    expect((await generate(root, "install")).files).not.toHaveProperty(["islands/hello.ts"]);
  });

  test.each([
    [
      { "package.json": "{}", "node_modules/hologram-islands/package.json": '{ "version": "9.1.0" }' },
      /is at 9\.1\.0, and the gem hologram_islands is at \d.*holo install/,
    ],
    [{ "package.json": "{ nope" }, /package.json is not valid JSON/],
    [{ [SETTINGS]: 'HologramIslands.config.client = "public/js/client"' }, /outside public\//],
  ])("the installer stops before its first edit: %#", async (changes, message) => {
    const root = application(changes);
    const before = filesOf(root);
    expect(await generate(root, "install")).toMatchObject({
      status: 1,
      output: expect.stringMatching(message),
    });
    expect(filesOf(root)).toEqual(before);
  });

  test("an island has the compiler's tag however it is named, and replaces no file", async () => {
    const root = application({ "islands/likes.ts": componentSource("mine") });
    const tags = [];
    for (const args of [
      ["Admin::UserList", "add", "markRead"],
      ["holo-top-10"],
      ["HTMLClock", "--skip-controller"],
      ["likes"],
    ]) {
      tags.push(/hologram_island "(.*?)"/.exec((await generate(root, "island", ...args)).output)[1]);
    }
    const { islands } = await build({ islands: join(root, "islands"), out: join(root, "dist") });
    expect(islands.map(({ tag }) => tag).sort()).toEqual(tags.sort());
    const files = filesOf(root);
    expect(files["islands/likes.ts"]).toContain("mine");
    expect(Object.keys(files).join()).not.toContain("clock_controller");
  });

  test.each([
    [["../outside"], "cannot name an island"],
    [['a"#{1}'], "cannot name an island"],
    [["page"], "<holo-page> is reserved"],
    [["user_list"], "islands/UserList.js has the tag <holo-user-list>"],
    [["likes", "save!"], '"save!" cannot name a command'],
  ])("the island generator refuses %j", async (args, message) => {
    const root = application({ "islands/UserList.js": "" });
    const before = filesOf(root);
    const refusal = { status: 1, output: expect.stringContaining(message) };
    expect(await generate(root, "island", ...args)).toMatchObject(refusal);
    expect(filesOf(root)).toEqual(before);
  });
});
