const require = globalThis.process?.getBuiltinModule?.("module").createRequire(import.meta.url);

// hologram-islands:elements/model/registry.js
var components = /* @__PURE__ */ new Map();
var stores = /* @__PURE__ */ new Map();
function registerStore(store) {
  stores.set(store.name, store);
  return store;
}
function register(definition) {
  components.set(definition.tag, definition);
  return definition;
}

// hologram-islands:elements/model/text.js
var toText = (value) => `${value ?? ""}`;
var toAttribute = (value) => value == null || value === false ? null : `${value}`;
var toList = (items2) => Array.isArray(items2) ? items2 : [...items2 ?? []];

// hologram-islands:elements/model/markup.js
var SPECIAL = /[&<>"'\r]/;
var EVERY_SPECIAL = new RegExp(SPECIAL, "g");
var ENTITIES = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
  "\r": "&#13;"
};
function escapeHtml(value) {
  if (typeof value === "number")
    return `${value}`;
  const text = toText(value);
  if (text === "" || !SPECIAL.test(text))
    return text;
  let html = "";
  let start = 0;
  EVERY_SPECIAL.lastIndex = 0;
  while (EVERY_SPECIAL.test(text)) {
    const at = EVERY_SPECIAL.lastIndex - 1;
    html += text.slice(start, at) + ENTITIES[text[at]];
    start = at + 1;
  }
  return html + text.slice(start);
}
function finishAttribute(opening, value) {
  const text = toAttribute(value);
  return text === null ? "" : `${opening}${escapeHtml(text)}"`;
}
function rowsMarkup(items2, row) {
  let html = "";
  for (const item of toList(items2))
    html += row(item);
  return html;
}

// islands/account.ts
var RICH = {
  text: '\xE9 ; "quoted" <b>',
  when: /* @__PURE__ */ new Date("2024-02-29T12:00:00Z"),
  big: 2n ** 70n,
  tags: /* @__PURE__ */ new Set(["a"]),
  index: /* @__PURE__ */ new Map([[1, "one"]]),
  infinite: Number.POSITIVE_INFINITY,
  lookalike: { $holo: "date" }
};
var account_default = register({
  state: { answers: 0 },
  commands: {
    sign_in: ({ user }, server) => server.putUserId(user).putAction("answered"),
    keep: (_params, server) => server.putSession("rich", RICH).putCookie("rich", RICH).putCookie("plain", "\xE9; x=1").putCookie("prefixed", "holo1:text").putAction("answered"),
    recall: ({ cookies = [] }, server) => server.pushState({
      user: server.userId,
      session: server.getSession("rich"),
      cookies: Object.fromEntries(cookies.map((name) => [name, server.getCookie(name)]))
    }),
    async echo({ file, ...params }, server) {
      server.locals.ran.push({ user: server.userId, text: "echo" });
      return server.putAction("answered", { ...params, file: file && [file.name, await file.text()] });
    }
  },
  tag: "holo-account",
  template: ($$scope, $$v, $$self) => "<output>" + escapeHtml($$v.answers) + "</output>"
});

// hologram-islands:elements/model/prop-types.js
var propType = (type, accepts, fromText = (text) => JSON.parse(text)) => ((options) => ({ ...options, type, accepts, fromText }));
var isString = (value) => typeof value === "string";
var parseNumber = (text) => /^\s*[+-]?[\d.]+(e[+-]?\d+)?\s*$/i.test(text) ? +text : NaN;
var any = propType("any", () => true, String);
var atom = propType("atom", isString, String);
var string = propType("string", isString, String);
var integer = propType("integer", (value) => Number.isSafeInteger(value), parseNumber);
var float = propType("float", (value) => Number.isFinite(value), parseNumber);
var list = propType("list", (value) => Array.isArray(value));
var tuple = propType("tuple", (value) => Array.isArray(value));
var map = propType("map", (value) => typeof value === "object" && !Array.isArray(value));
var boolean = propType("boolean", (value) => typeof value === "boolean", (text, name) => !text || text === name || JSON.parse(text));
var callable = propType("function", (value) => typeof value === "function", String);

// hologram-islands:elements/model/html-facts.js
var VOID_ELEMENTS = new Set(
  "area base br col embed hr img input link meta source track wbr".split(" ")
);

// hologram-islands:elements/model/safe-url.js
var runsCode = (url) => /^[\0- ]*(java|vb)script:/i.test(url.replace(/[\t\n\r]/g, ""));
function safeUrl(value, attribute) {
  const urls = attribute === "values" ? `${value}`.split(";") : [`${value}`];
  return urls.some(runsCode) ? "about:invalid" : value;
}

// hologram-islands:elements/model/spread.js
function spreadProps(values) {
  if (typeof values !== "object" || !values || Array.isArray(values)) {
    throw new TypeError(`...{ } needs an object, not ${JSON.stringify(values)}. Write ...{value ?? {}} for an optional one.`);
  }
  const event = Object.keys(values).find((name) => name.startsWith("$"));
  if (event)
    throw new TypeError(`${event} cannot be bound through a spread. Write it on the element.`);
  return values;
}

// hologram-islands:elements/model/layout-props.js
var layoutProps = (variables, own) => typeof own === "function" ? { ...variables, ...own(variables) } : { ...own, ...variables };

// islands/shell.ts
var shell_default = register({
  props: { heading: string({ default: "" }) },
  tag: "holo-shell",
  template: ($$scope, $$v, $$self) => "" + $$scope.document(($$body) => '<html lang="en"><head><title>' + escapeHtml($$v.heading) + '</title><link rel="icon" href="data:,">' + $$scope.runtime() + "</head><body>" + $$body + "</body></html>", () => "<main>" + $$self.slot($$scope) + "</main>")
});

// islands/article.ts
var article_default = register({
  route: "/articles/:id",
  state: { heading: "", likes: 0 },
  serverInit: ({ id }, component) => component.putState({ heading: `Article ${id}`, likes: id * 10 }),
  props: { id: string(), ...{ id: integer() } },
  tag: "holo-article",
  template: ($$scope, $$v, $$self) => "" + $$scope.child(shell_default, { ...spreadProps(layoutProps($$v, {})), "cid": "layout" }, ($$scope2) => "<h1>" + escapeHtml($$v.heading) + "</h1><button>" + escapeHtml($$v.likes) + "</button><a" + finishAttribute(' href="', safeUrl("/articles/" + toText($$v.id + 1), "href")) + ' data-holo-link="">Next</a>')
});

// islands/badge.ts
var badge_default = register({
  props: { theme: string({ fromContext: "theme", default: "none" }) },
  state: { count: 0 },
  serverInit: (_props, component) => component.putState("count", 20),
  tag: "holo-badge",
  template: ($$scope, $$v, $$self) => '<button class="badge">' + escapeHtml($$v.theme) + " " + escapeHtml($$v.count) + "</button>"
});

// islands/card.ts
var card_default = register({
  props: { step: integer({ default: 1 }), open: boolean({ default: true }) },
  state: { count: 0, rows: /* @__PURE__ */ new Map(), when: /* @__PURE__ */ new Date(0), text: "", greeted: "no" },
  serverInit: (_props, component) => component.putState({
    count: 10,
    rows: /* @__PURE__ */ new Map([["a", 1n]]),
    when: /* @__PURE__ */ new Date("2024-02-29T12:00:00Z"),
    text: "</script><\xE9>"
  }).putContext("theme", "dark").putAction("greet", { word: "yes" }),
  tag: "holo-card",
  template: ($$scope, $$v, $$self) => '<button class="add">' + escapeHtml($$v.count) + '</button> <p class="facts">' + escapeHtml($$v.greeted) + " " + escapeHtml($$v.when.getUTCFullYear()) + " " + rowsMarkup([...$$v.rows], (row) => "<i>" + escapeHtml(row.join("=")) + ";</i>") + "</p> <input" + finishAttribute(' value="', $$v.text) + "> " + $$scope.child(badge_default, { "cid": "badge" }) + " " + ($$v.open || $$v.count > 10 ? "<section>" + $$self.slot($$scope) + "</section>" : "")
});

// islands/chat.ts
var chat_default = register({
  state: { ready: 0, heard: "" },
  serverInit: (_props, _component, server) => {
    const joined = server.putSubscription(["room", 42]);
    if (server.userId === void 0) return joined;
    return joined.putSubscription(["user", server.userId]).putSubscription(["session", server.sessionId]);
  },
  commands: { say: (_params, server) => server.putBroadcast(["room", 42], "said", { text: "hello" }) },
  tag: "holo-chat",
  template: ($$scope, $$v, $$self) => "<button>" + escapeHtml($$v.ready) + "</button><p>" + escapeHtml($$v.heard) + "</p>"
});

// islands/greeting.ts
var greeting_default = register({
  remoteInit: true,
  props: { times: integer({ default: 1 }) },
  state: { text: "" },
  serverInit: ({ times: times2 }, component) => component.putState("text", "hi".repeat(times2)),
  tag: "holo-greeting",
  template: ($$scope, $$v, $$self) => "<p>" + escapeHtml($$v.text) + "</p>"
});

// hologram-islands:elements/model/store-lists.js
var NO_RECORDS = Object.freeze([]);
function withLists(definition, read) {
  return {
    ...definition,
    derive(derived, variables, owner) {
      for (const [name, store] of Object.entries(definition.stores))
        variables[name] = read(store, owner);
      definition.derive?.(derived, variables, owner);
    }
  };
}
var withEmptyStores = (definition) => withLists(definition, () => NO_RECORDS);

// islands/stores.ts
var notes = registerStore({
  name: "notes",
  pull: (cursor, server) => ({
    changed: cursor === void 0 ? [
      { id: 1, text: `${server.userId}'s first`, due: /* @__PURE__ */ new Date("2024-02-29T12:00:00Z") },
      { id: 2, text: "second" },
      { id: 3, text: "third" }
    ] : [],
    deleted: [],
    cursor: { since: 7n }
  })
});
var drafts = registerStore({
  name: "drafts"
});

// islands/notebook.ts
var notebook_default = register(withEmptyStores({
  props: { pending: integer({ fromContext: "holo:pending", default: 0 }) },
  stores: { notes, drafts },
  state: { saved: 0 },
  commands: {
    async save({ file, ...params }, server) {
      const bytes = file && [...new Uint8Array(await file.arrayBuffer())];
      const upload = file && { file: { name: file.name, type: file.type, bytes } };
      server.locals.ran.push({ user: server.userId, id: server.commandId, ...params, ...upload });
      return server.putAction("saved");
    }
  },
  tag: "holo-notebook",
  template: ($$scope, $$v, $$self) => '<p id="pending">' + escapeHtml($$v.pending) + '</p> <p id="saved">' + escapeHtml($$v.saved) + '</p> <p id="notes">' + rowsMarkup($$v.notes, (note) => "[" + escapeHtml(note.text) + escapeHtml(note.due?.getUTCFullYear()) + "]") + '</p> <p id="drafts">' + rowsMarkup($$v.drafts, (draft) => "[" + escapeHtml(draft.text) + "]") + "</p>"
}));

// islands/stars.ts
var stars_default = register({
  shadow: true,
  styles: "button { color: rgb(1, 2, 3) }",
  state: { stars: 0 },
  field: { value: ({ stars }) => stars },
  serverInit: (_props, component) => component.putState("stars", 3),
  tag: "holo-stars",
  template: ($$scope, $$v, $$self) => "<button>" + escapeHtml($$v.stars) + "</button>" + $$self.slot($$scope)
});

// hologram-islands:elements/elixir/terms/types.js
var Atom = class {
  /** A module's name starts with "Elixir.". */
  constructor(name) {
    this.name = name;
  }
  toString() {
    return this.name;
  }
  toWire() {
    return ["atom", this.name];
  }
};
var atoms = /* @__PURE__ */ new Map([
  ["nil", null],
  ["true", true],
  ["false", false]
]);
function atom2(name) {
  if (!atoms.has(name))
    atoms.set(name, new Atom(name));
  return atoms.get(name);
}
var isAtom = (term) => term instanceof Atom || term === null || typeof term === "boolean";
var atomName = (term) => term === null ? "nil" : `${term}`;
var WholeFloat = class {
  constructor(value) {
    this.value = value;
  }
  valueOf() {
    return this.value;
  }
  toWire() {
    return ["float", this.value];
  }
};
var float2 = (value) => Number.isInteger(value) ? new WholeFloat(value) : value;
var integer2 = (value) => Number.isSafeInteger(Number(value)) ? Number(value) : value;
var isInteger = (term) => Number.isInteger(term) || typeof term === "bigint";
var isNumber = (term) => typeof term === "number" || typeof term === "bigint" || term instanceof WholeFloat;
var isFloat = (term) => isNumber(term) && !isInteger(term);
var Tuple = class {
  constructor(items2) {
    this.items = items2;
  }
  toWire() {
    return ["tuple", this.items];
  }
};
var tuple2 = (...items2) => new Tuple(items2);
var isTuple = (term, size) => term instanceof Tuple && (size ?? term.items.length) === term.items.length;
var Bytes = class {
  constructor(bytes) {
    this.bytes = bytes;
  }
  toWire() {
    return ["bytes", [...this.bytes]];
  }
};
var isBinary = (term) => typeof term === "string" || term instanceof Bytes;
var isFields = (term) => typeof term === "object" && term !== null && Object.getPrototypeOf(term) === Object.prototype;
var structName = (term) => isFields(term) && term.__struct__ instanceof Atom ? term.__struct__.name : void 0;

// hologram-islands:elements/elixir/terms/errors.js
var ElixirError = class extends Error {
  constructor(kind, value) {
    const details = Object.entries(structName(value) ? value : { value }).flatMap(([name, field]) => name.startsWith("__") || field == null ? [] : name === "message" ? `${field}` : `${name}: ${glimpse(field)}`);
    super(`(${structName(value)?.slice(7) ?? kind}) ${details.join(", ")}`);
    this.kind = kind;
    this.value = value;
  }
};
function glimpse(term) {
  try {
    return `${JSON.stringify(term, (_, item) => item?.toWire?.()[1] ?? item)}`.slice(0, 120);
  } catch {
    return typeof term;
  }
}
function raise(module, fields = {}) {
  throw new ElixirError("error", { __struct__: atom2(`Elixir.${module}`), __exception__: true, ...fields });
}
var badArgument = (message = "argument error") => raise("ArgumentError", { message });
function noClause(name) {
  const [, module, fun, arity] = /^(?:(.*)\.)?(.*)\/(\d+)$/.exec(name);
  return raise("FunctionClauseError", {
    module: module ? atom2(`Elixir.${module}`) : null,
    function: atom2(fun),
    arity: +arity
  });
}
var noImplementation = (protocol, value) => raise("Protocol.UndefinedError", { protocol: atom2(`Elixir.${protocol}`), value, description: "" });

// hologram-islands:elements/elixir/terms/lists.js
var Cons = class {
  constructor(head2, tail2) {
    this.head = head2;
    this.tail = tail2;
  }
  toWire() {
    return [null, items(this)];
  }
};
var isList = (term) => Array.isArray(term) || term instanceof Cons;
var isCell = (term) => Array.isArray(term) ? term.length > 0 : term instanceof Cons;
function items(list2) {
  if (Array.isArray(list2))
    return list2;
  const heads = [];
  let rest = list2;
  for (; rest instanceof Cons && !rest.flat; rest = rest.tail)
    heads.push(rest.head);
  const tail2 = rest instanceof Cons ? rest.flat : rest;
  if (!Array.isArray(tail2))
    return badArgument("not a list");
  list2.flat = heads.length ? heads.concat(tail2) : tail2;
  return list2.flat;
}
var prepend = (heads, tail2) => heads.reduceRight((rest, item) => new Cons(item, rest), tail2);
var head = (list2) => list2 instanceof Cons ? list2.head : list2[0];
var tails = /* @__PURE__ */ new WeakMap();
function tail(list2) {
  if (list2 instanceof Cons)
    return list2.tail;
  const array = list2;
  if (!tails.has(array))
    tails.set(array, prepend(array.slice(1), []));
  return tails.get(array);
}

// hologram-islands:elements/elixir/terms/term-map.js
var opaqueIds = /* @__PURE__ */ new WeakMap();
var opaqueCount = 0;
function spell(term) {
  if (term instanceof Atom)
    return `:${JSON.stringify(term.name)}`;
  if (term instanceof WholeFloat)
    return `${term.value}.0`;
  if (term instanceof Tuple)
    return `{${term.items.map(spell)}}`;
  if (term instanceof Bytes)
    return `<${term.bytes}>`;
  if (isList(term))
    return `[${items(term).map(spell)}]`;
  if (term instanceof TermMap || isFields(term)) {
    return `%(${(term instanceof TermMap ? term.entries() : Object.entries(term)).map(spell).sort()})${isFields(term)}`;
  }
  if (!(term instanceof Object))
    return typeof term === "string" ? JSON.stringify(term) : `${term}`;
  if (!opaqueIds.has(term))
    opaqueIds.set(term, opaqueCount++);
  return `#${opaqueIds.get(term)}`;
}
var identityOf = (term) => (term instanceof Object ? !(term instanceof Atom) : typeof term === "string" && term[0] === "\0") ? `\0${spell(term)}` : term;
var TermMap = class _TermMap {
  constructor(table) {
    this.table = table;
  }
  current() {
    const path = [];
    for (let version = this; version.difference; version = version.difference[2])
      path.push(version);
    for (const version of path.reverse()) {
      const [identity, entry, next] = version.difference;
      next.handOver(version, identity, entry);
    }
    return this.table;
  }
  /** Gives the table to a version that differs in one entry. */
  handOver(other, identity, entry) {
    const table = this.table;
    this.difference = [identity, table.get(identity), other];
    this.table = other.difference = void 0;
    if (entry)
      table.set(identity, entry);
    else
      table.delete(identity);
    other.table = table;
    return other;
  }
  get size() {
    return this.current().size;
  }
  /** `undefined` if the key is absent. */
  get(key) {
    return this.current().get(identityOf(key))?.[1];
  }
  /** Sets a key, or with `undefined` deletes it. Use `maps.ts`, which also keeps the form right. */
  with(key, value) {
    this.current();
    return this.handOver(new _TermMap(), identityOf(key), value === void 0 ? void 0 : [key, value]);
  }
  /** In no particular order. */
  entries() {
    return [...this.current().values()];
  }
  keys() {
    return this.current().keys();
  }
  toWire() {
    return ["map", this.entries()];
  }
};

// hologram-islands:elements/elixir/terms/maps.js
var isMap = (term) => isFields(term) || term instanceof TermMap;
var badMap = (term) => raise("BadMapError", { term });
var lookupField = (term, name) => isFields(term) ? ownField(term, name) : term instanceof TermMap ? term.get(atom2(name)) : void 0;
function ownField(term, name) {
  const value = term[name];
  const isSuspect = value === void 0 || typeof value === "function" || name === "__proto__";
  return isSuspect ? Object.hasOwn(term, name) ? value ?? null : void 0 : value;
}
var lookup = (term, key) => isAtom(key) ? lookupField(term, atomName(key)) : term instanceof TermMap ? term.get(key) : void 0;
var entriesOf = (map2) => map2 instanceof TermMap ? map2.entries() : isFields(map2) ? Object.entries(map2).map(([name, value]) => [atom2(name), value ?? null]) : badMap(map2);
var mapSize = (map2) => map2 instanceof TermMap ? map2.size : isFields(map2) ? Object.keys(map2).length : badMap(map2);
var mapFrom = (entries) => entries.every(([key]) => isAtom(key)) ? Object.fromEntries(entries.map(([key, value]) => [atomName(key), value])) : new TermMap(new Map(entries.map((entry) => [identityOf(entry[0]), entry])));
function mapPut(map2, key, value) {
  if (map2 instanceof TermMap)
    return map2.with(key, value);
  return isFields(map2) && isAtom(key) ? { ...map2, [atomName(key)]: value } : mapFrom([...entriesOf(map2), [key, value]]);
}
var missingKey = (key, term) => raise("KeyError", { key, term, message: null });
function mapUpdate(map2, entries) {
  let updated = map2;
  for (const [key, value] of entries) {
    if (lookup(map2, key) === void 0)
      return isMap(map2) ? missingKey(key, map2) : badMap(map2);
    updated = mapPut(updated, key, value);
  }
  return updated;
}
function updateFields(map2, fields) {
  if (!isFields(map2))
    return mapUpdate(map2, entriesOf(fields));
  for (const name of Object.keys(fields))
    if (!Object.hasOwn(map2, name))
      missingKey(atom2(name), map2);
  return { ...map2, ...fields };
}

// hologram-islands:elements/elixir/terms/binaries.js
var toBytes = (binary) => typeof binary === "string" ? new TextEncoder().encode(binary) : binary instanceof Bytes ? binary.bytes : badArgument("not a binary");
function fromBytes(bytes) {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return new Bytes(bytes);
  }
}

// hologram-islands:elements/elixir/terms/bit-syntax.js
function segmentBytes(value, { type, size, little }) {
  if (type === "binary") {
    const bytes2 = toBytes(value);
    return bytes2.length < (size ?? 0) ? badArgument() : bytes2.subarray(0, size);
  }
  if (!isInteger(value))
    return badArgument();
  if (type === "utf8") {
    const isCodePoint = value >= 0 && value <= 1114111 && (value < 55296 || value > 57343);
    return isCodePoint ? toBytes(String.fromCodePoint(Number(value))) : badArgument();
  }
  const bytes = [...Array(size ?? 1).keys()].map((index) => Number(BigInt.asUintN(8, BigInt(value) >> BigInt(8 * index))));
  return little ? bytes : bytes.reverse();
}
var buildBinary = (parts) => fromBytes(new Uint8Array(parts.flatMap(([value, segment]) => [...segmentBytes(value, segment)])));

// hologram-islands:elements/model/component-value.js
var ComponentValue = class {
  constructor(host, state = host.state, patches = [], effects = []) {
    this.host = host;
    this.state = state;
    this.patches = patches;
    this.effects = effects;
  }
  get props() {
    return this.host.props;
  }
  get derived() {
    return this.host.variables(this.state);
  }
  get element() {
    return this.host.drawnElement?.();
  }
  get signal() {
    return this.host.signal?.();
  }
  putState(key, value) {
    return withPatch(this, patchOf(typeof key === "string" ? { [key]: value } : { ...key }));
  }
};
var patchOf = (values) => (state) => ({ ...state, ...values });
var withPatch = ({ host, state, patches, effects }, patch) => new ComponentValue(host, patch(state), [...patches, patch], effects);

// hologram-islands:elements/elixir/terms/functions.js
function callable2(fun, arity) {
  if (typeof fun !== "function")
    return raise("BadFunctionError", { term: fun });
  return fun.length === arity ? fun : raise("BadArityError", { function: fun, args: Array(arity).fill(null) });
}
var exported = /* @__PURE__ */ new Map();
function callRemote(module, name, given) {
  if (!isAtom(module))
    return raise("ArgumentError", {
      message: `you attempted to apply a function named :${name} on a term that is not a module`
    });
  const fun = exported.get(`${atomName(module)}.${name}/${given.length}`);
  return fun ? fun(...given) : raise("UndefinedFunctionError", { module, function: atom2(name), arity: given.length });
}
function dot(term, name) {
  const value = term?.constructor === Object ? ownField(term, name) : lookupField(term, name);
  if (value !== void 0)
    return value;
  return isAtom(term) && term !== null ? callRemote(term, name, []) : missingKey(atom2(name), term);
}

// hologram-islands:elements/elixir/terms/to-string.js
function floatToString(value) {
  const [mantissa, exponent] = value.toExponential().split("e");
  const withPoint = (text) => text.includes(".") ? text : `${text}.0`;
  const scientific = `${withPoint(mantissa)}e${+exponent}`;
  const plain = Object.is(value, -0) ? "-0.0" : withPoint(`${value}`);
  return Math.abs(value) >= 2 ** 53 || plain.includes("e") || scientific.length < plain.length - +Object.is(value, -0) ? scientific : plain;
}
var chardata = (item) => typeof item === "string" ? item : isList(item) ? items(item).map(chardata).join("") : Number.isInteger(item) ? String.fromCodePoint(item) : badArgument("cannot convert the given list to a string");
function stringOf(term) {
  if (typeof term === "string")
    return term;
  if (term == null)
    return "";
  if (isNumber(term))
    return isFloat(term) ? floatToString(+term) : `${term}`;
  if (isAtom(term))
    return atomName(term);
  if (isList(term))
    return chardata(term);
  if (term instanceof Bytes)
    return new TextDecoder().decode(term.bytes);
  const module = structName(term);
  if (module === "Elixir.Date") {
    const { year, month, day } = term;
    const pad2 = (part, width) => `${Math.abs(part)}`.padStart(width, "0");
    return `${year < 0 ? "-" : ""}${pad2(year, 4)}-${pad2(month, 2)}-${pad2(day, 2)}`;
  }
  const implementation = exported.get(`Elixir.String.Chars.${module?.slice(7)}.to_string/1`);
  return implementation ? implementation(term) : noImplementation("String.Chars", term);
}

// hologram-islands:elements/elixir/hologram/conversion.js
var NATIVE = /* @__PURE__ */ Symbol();
function toJavaScript(term, special) {
  const convert = (inner) => toJavaScript(inner, special);
  const own = special?.(term);
  if (own !== void 0)
    return own;
  if (term instanceof Atom)
    return term.name;
  if (term instanceof WholeFloat)
    return term.value;
  if (term instanceof Tuple || isList(term))
    return (term instanceof Tuple ? term.items : items(term)).map(convert);
  if (isFields(term) && NATIVE in term)
    return term[NATIVE];
  const entries = term instanceof TermMap ? term.entries() : isFields(term) && Object.entries(term);
  return entries ? Object.fromEntries(entries.map(([key, value]) => [stringOf(key), convert(value)])) : term;
}
var TERM = /* @__PURE__ */ Symbol();
var converted = /* @__PURE__ */ new WeakMap();
function toHost(term) {
  if (!(term instanceof Object))
    return term;
  if (!converted.has(term)) {
    const value = toJavaScript(term);
    converted.set(term, value instanceof Object && value !== term && !(NATIVE in term) ? Object.assign(value, { [TERM]: term }) : value);
  }
  return converted.get(term);
}
var fromHost = (value) => value?.[TERM] ?? value ?? null;

// hologram-islands:elements/elixir/hologram/operations.js
function toFields(given) {
  if (isFields(given))
    return given;
  const pairs = isList(given) ? items(given) : [given];
  if (!pairs.every((pair) => isTuple(pair, 2) && isAtom(pair.items[0])))
    return badArgument("expected a keyword list or a map with atom keys");
  return Object.fromEntries(pairs.map(({ items: [key, value] }) => [atomName(key), value]));
}
function toOperation({ name, params = {}, target, delay, durable }, forHost = target != null) {
  const fields = toFields(params);
  return {
    name: stringOf(name),
    params: forHost ? toHost(fields) : fields,
    ...target != null && { target: stringOf(target) },
    ...Boolean(delay) && { delay },
    ...durable === true && { durable }
  };
}
var contextKeyOf = (key) => (isTuple(key) ? key.items : [key]).map((part) => stringOf(part).replace(/^Elixir\./, "")).join(".");

// hologram-islands:elements/elixir/hologram/component-struct.js
var COMPONENT = "Elixir.Hologram.Component";
var presentFields = (values) => Object.fromEntries(Object.entries(values).filter(([, value]) => value !== void 0));
var toStruct = ({ state, props }) => ({
  __struct__: atom2(COMPONENT),
  emitted_context: {},
  events: [],
  next_action: null,
  next_command: null,
  next_page: null,
  props: presentFields(props),
  state: presentFields(state)
});
var pageReader = {};
function fromStruct(component, result, forHost) {
  if (structName(result) !== COMPONENT)
    return badArgument("expected the handler to return the component");
  const { emitted_context, events, next_action, next_command, next_page, state } = result;
  const [before, after] = [component.state, toFields(state)];
  const changed = Object.keys({ ...before, ...after }).filter((key) => before[key] !== after[key]);
  const effects = [
    ...entriesOf(emitted_context).map(([key, value]) => ["context", { key: contextKeyOf(key), value }]),
    next_command && ["command", toOperation(next_command, forHost)],
    next_action && ["action", toOperation(next_action, forHost)],
    ...items(events).map((event) => ["event", event]),
    next_page && ["page", pageReader.read?.(next_page)]
  ];
  return new ComponentValue(component.host, after, changed.map((key) => patchOf({ [key]: after[key] })), effects.filter(Boolean));
}

// hologram-islands:elements/elixir/hologram/modules.js
var routes = /* @__PURE__ */ new Map();

// hologram-islands:elements/elixir/hologram/pages.js
function linkTarget(to) {
  const [page, params = {}] = isTuple(to) ? to.items : [to];
  const route = routes.get(stringOf(page));
  if (!route && typeof page !== "string")
    badArgument(`${stringOf(page)} is not a page`);
  const texts = Object.entries(toFields(params)).map(([name, value]) => [
    name,
    value == null ? null : stringOf(value)
  ]);
  return [route ? { route } : page, Object.fromEntries(texts)];
}

// hologram-islands:elements/elixir/library/hologram-component.js
var fieldOf = (struct, name) => lookup(struct, atom2(name)) ?? badArgument("expected the component");
var Hologram_Component$put_state$2 = (component, entries) => updateFields(component, { state: { ...toFields(fieldOf(component, "state")), ...toFields(entries) } });
function operation(kind, defaults, given, params = {}) {
  if (structName(given))
    return given;
  const fields = isAtom(given) ? { name: given, params } : toFields(given);
  return {
    __struct__: atom2(`Elixir.Hologram.Component.${kind}`),
    ...defaults,
    target: null,
    ...fields,
    params: toFields(fields.params ?? {})
  };
}
var Hologram_Component$put_action$3 = (struct, action, params) => updateFields(struct, { next_action: operation("Action", { delay: 0 }, action, params) });

// hologram-islands:elements/elixir/terms/arithmetic.js
var badArithmetic = () => raise("ArithmeticError", { message: "bad argument in arithmetic expression" });
var checkedFloat = (value) => Number.isFinite(value) ? float2(value) : badArithmetic();
function toDouble(term) {
  const value = isNumber(term) ? Number(term) : NaN;
  return Number.isFinite(value) ? value : badArithmetic();
}
function calculate(a, b, operate) {
  if (!isInteger(a) || !isInteger(b))
    return checkedFloat(operate(toDouble(a), toDouble(b)));
  if (typeof a === "number" && typeof b === "number") {
    const result = operate(a, b);
    if (Number.isSafeInteger(result))
      return result + 0;
  }
  return integer2(operate(BigInt(a), BigInt(b)));
}
var plus = (a, b) => a + b;
var times = (a, b) => a * b;
var add = (a, b) => calculate(a, b, plus);
var multiply = (a, b) => calculate(a, b, times);

// hologram-islands:elements/elixir/terms/order.js
var rank = (term) => isNumber(term) ? 0 : isAtom(term) ? 1 : typeof term === "function" ? 3 : term instanceof Tuple ? 4 : isMap(term) ? 5 : isList(term) ? 6 : isBinary(term) ? 7 : 2;
function compareEach(a, b, asKeys) {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const order = compare(a[index], b[index], asKeys);
    if (order)
      return order;
  }
  return a.length - b.length;
}
function compareBinaries(a, b) {
  const isSimple = typeof a === "string" && typeof b === "string" && !/[\ud800-\uffff]/.test(a + b);
  return isSimple ? a < b ? -1 : +(a > b) : compareEach(toBytes(a), toBytes(b), false);
}
function compare(a, b, asKeys = false) {
  if (a === b)
    return 0;
  const kind = rank(a);
  if (kind !== rank(b))
    return kind - rank(b);
  if (isNumber(a))
    return asKeys && +isFloat(a) - +isFloat(b) || (a < b ? -1 : +(a > b));
  if (isAtom(a))
    return compareBinaries(atomName(a), atomName(b));
  if (isBinary(a))
    return compareBinaries(a, b);
  if (a instanceof Tuple)
    return a.items.length - b.items.length || compareEach(a.items, b.items, asKeys);
  if (isMap(a)) {
    const column = (map2, index) => sortedEntries(map2).map((entry) => entry[index]);
    return mapSize(a) - mapSize(b) || compareEach(column(a, 0), column(b, 0), true) || compareEach(column(a, 1), column(b, 1), asKeys);
  }
  if (!isList(a))
    return 0;
  if (Array.isArray(a) && Array.isArray(b))
    return compareEach(a, b, asKeys);
  let [left, right] = [a, b];
  for (; isCell(left) && isCell(right); left = tail(left), right = tail(right)) {
    const order = compare(head(left), head(right), asKeys);
    if (order)
      return order;
  }
  return isList(left) && isList(right) ? +isCell(left) - +isCell(right) : compare(left, right, asKeys);
}
function sortedEntries(map2) {
  const sort = () => entriesOf(map2).sort(([a], [b]) => compare(a, b, true));
  if (!(map2 instanceof TermMap))
    return sort();
  map2.sorted ??= sort();
  return map2.sorted;
}

// hologram-islands:elements/elixir/library/kernel.js
var tupleItems = (term) => term instanceof Tuple ? term.items : badArgument("not a tuple");
var checkedIndex = (index, last) => isInteger(index) && index >= 0 && index <= last ? index : badArgument("out of range");
var tupleIndex = (index, last) => isNumber(index) ? checkedIndex(index, last) : badArithmetic();
var Kernel$elem$2 = (tuple3, index) => tupleItems(tuple3)[tupleIndex(index, tupleItems(tuple3).length - 1)];
var codePoints = (text) => Array.from(text, (character) => character.codePointAt(0));

// hologram-islands:elements/elixir/terms/wire.js
var MOST_ATOMS = 5e4;
function reviveAtom(name) {
  if (typeof name !== "string" || name.length > 255 || atoms.size > MOST_ATOMS && !atoms.has(name))
    throw new RangeError("Too many atoms");
  return atom2(name);
}
var revivers = /* @__PURE__ */ new Map([
  ["atom", reviveAtom],
  ["tuple", (items2) => new Tuple([...items2])],
  ["float", (value) => float2(+value)],
  ["bigint", (text) => integer2(BigInt(text))],
  ["map", (entries) => mapFrom(entries)],
  ["bytes", (bytes) => fromBytes(new Uint8Array([...bytes]))]
]);

// hologram-islands:elements/elixir/hologram/props.js
var MISFIT = {};
function parse(type, text, name) {
  if (type === "string" || type === "any" || type === "bitstring")
    return text;
  if (type === "atom")
    return reviveAtom(text);
  if (type === "boolean" && (!text || text === name))
    return true;
  try {
    const value = type === "integer" || type === "float" ? +(text.trim() || "-") : JSON.parse(text);
    const kinds = {
      integer: Number.isSafeInteger(value),
      float: Number.isFinite(value),
      boolean: typeof value === "boolean",
      map: value?.constructor === Object
    };
    return kinds[type] ?? Array.isArray(value) ? value : MISFIT;
  } catch {
    return MISFIT;
  }
}
var elixirProp = (type, options) => ({
  type,
  accepts: (value) => value !== MISFIT,
  fromText: (text, name) => parse(type, text, name),
  adapt(given) {
    if (given === void 0)
      return given;
    const value = fromHost(given);
    if (type === "atom" && options.from_context && typeof value === "string")
      return reviveAtom(value);
    if (type === "float" && typeof value === "number")
      return float2(value);
    return type === "tuple" && Array.isArray(value) ? new Tuple(value) : value;
  },
  get default() {
    return options.default?.();
  },
  get fromContext() {
    return options.from_context && contextKeyOf(options.from_context());
  },
  get required() {
    return options.required?.() === true && !options.default;
  },
  get values() {
    return options.values && items(options.values());
  }
});

// hologram-islands:bridge/protocol.js
var TAG_KEY = "$holo";

// hologram-islands:bridge/decode.js
var revivers2 = /* @__PURE__ */ new Map([
  ["date", (value) => new Date(value)],
  ["map", (value) => new Map(value)],
  ["set", (value) => new Set(value)],
  ["bigint", BigInt],
  ["number", Number],
  ["object", Object.fromEntries]
]);
var revive = (item, own) => item?.[TAG_KEY] ? (own?.get(item[TAG_KEY]) ?? revivers2.get(item[TAG_KEY]))?.(item.value) ?? item.value : item;
var decode = (json, own) => JSON.parse(json, (_key, item) => revive(item, own));

// hologram-islands:elements/elixir/hologram/realtime.js
var latest;
var showsSessionId = false;
var fromChannel = (channel) => typeof channel === "string" ? atom2(channel) : tuple2(atom2(channel[0]), ...channel.slice(1));
var intentFields = ({ subscriptions, broadcasts }) => ({
  subscriptions: subscriptions.map(({ channel, cid }) => tuple2(fromChannel(channel), cid ?? null)),
  broadcasts: broadcasts.map(({ channel, action, params, except }) => ({
    channel: fromChannel(channel),
    action_name: atom2(action),
    params,
    except: except.map(fromChannel)
  }))
});
function enterHandler(server) {
  latest = server.realtime;
  return {
    ...intentFields(server),
    instance_id: server.instanceId,
    session_id: showsSessionId ? server.sessionId : null
  };
}

// hologram-islands:elements/elixir/hologram/server-struct.js
var SERVER = "Elixir.Hologram.Server";
var VALUE = /* @__PURE__ */ Symbol();
var serverOf = (struct) => struct?.[VALUE] ?? badArgument("expected the server struct");
function toServerStruct(server) {
  const { method, url } = server.request;
  const { hostname, pathname, port, protocol, search, searchParams } = new URL(url);
  return {
    __struct__: atom2(SERVER),
    command_id: server.commandId ?? null,
    ...enterHandler(server),
    host: hostname,
    locals: server.locals,
    method: atom2(method.toLowerCase()),
    next_action: null,
    next_page: null,
    path: pathname,
    port: Number(port) || (protocol === "https:" ? 443 : 80),
    pushed_state: {},
    query: mapFrom([...searchParams]),
    raw_query: search.slice(1),
    scheme: atom2(protocol.slice(0, -1)),
    status: null,
    user_id: fromStored(server.userId) ?? null,
    [VALUE]: server
  };
}
function fromServerStruct(struct) {
  if (structName(struct) !== SERVER)
    return badArgument("expected the handler to return the server");
  const { next_action, next_page, pushed_state } = struct;
  let server = serverOf(struct);
  if (Object.keys(toFields(pushed_state)).length)
    server = server.pushState(toFields(pushed_state));
  if (next_action)
    server = server.putAction(toOperation(next_action, false));
  return next_page ? server.putPage(...linkTarget(next_page)) : server;
}
var fromStored = (value) => value === void 0 ? void 0 : decode(JSON.stringify(value, (_, item) => typeof item === "bigint" ? Number(item) : item), revivers);

// hologram-islands:elements/elixir/hologram/server.js
var commandHandler = (name, command) => async (params, server) => fromServerStruct(await command(reviveAtom(name), params, toServerStruct(server)));
var serverInitHandler = (init) => async (props, component, server) => {
  const result = await init(presentFields(props), toStruct(component), toServerStruct(server));
  const read = (struct) => {
    if (structName(struct) === SERVER)
      return fromServerStruct(struct);
    const { state, effects } = fromStruct(component, struct, false);
    return Object.assign(component.putState(state), { effects });
  };
  return isTuple(result) ? result.items.map(read) : read(result);
};

// hologram-islands:elements/elixir/terms/enumerable.js
var listers = /* @__PURE__ */ new Map();
function toArray(term) {
  if (isList(term))
    return items(term);
  const module = structName(term);
  const struct = term;
  if (!module)
    return isMap(term) ? sortedEntries(term).map((entry) => tuple2(...entry)) : noImplementation("Enumerable", term);
  if (module === "Elixir.MapSet")
    return sortedEntries(struct.map).map(([member]) => member);
  const found = [];
  if (module === "Elixir.Range") {
    const { first, last, step } = struct;
    for (let item = first; step > 0 ? item <= last : item >= last; item = add(item, step))
      found.push(item);
    return found;
  }
  const reduce = exported.get(`Elixir.Enumerable.${module.slice(7)}.reduce/3`);
  const goOn = () => tuple2(atom2("cont"), null);
  reduce?.(term, goOn(), (item, _) => found.push(item) && goOn());
  return reduce ? found : listers.get(module)?.(struct) ?? noImplementation("Enumerable", term);
}

// hologram-islands:elements/elixir/library/exception-fields.js
var EXCEPTION_FIELDS = {
  BadArityError: "function args",
  BadBooleanError: "term operator",
  BadStructError: "struct term",
  ErlangError: "original reason",
  FunctionClauseError: "module function arity kind args clauses",
  KeyError: "key term message",
  "Protocol.UndefinedError": "protocol value description",
  UndefinedFunctionError: "module function arity reason message"
};

// hologram-islands:elements/elixir/library/inspect-calendar.js
var pad = (part, width = 2) => `${part}`.padStart(width, "0");
var dateText = (struct) => stringOf({ ...struct, __struct__: atom2("Elixir.Date") });
function timeText({ hour, minute, second, microsecond }) {
  const [fraction, precision] = microsecond.items;
  return `${pad(hour)}:${pad(minute)}:${pad(second)}${precision ? `.${pad(fraction, 6).slice(0, precision)}` : ""}`;
}
function inspectDateTime(struct) {
  const local = `${dateText(struct)} ${timeText(struct)}`;
  const offset = struct.utc_offset + struct.std_offset;
  if (struct.time_zone === "Etc/UTC" && !offset)
    return `~U[${local}Z]`;
  const minutes = Math.trunc(Math.abs(offset) / 60);
  const shift = `${offset < 0 ? "-" : "+"}${pad(Math.trunc(minutes / 60))}:${pad(minutes % 60)}`;
  return `#DateTime<${local}${shift} ${struct.zone_abbr} ${struct.time_zone}>`;
}
function inspectCalendar(module, struct) {
  if (!struct.calendar)
    return void 0;
  switch (module) {
    case "Date":
      return `~D[${dateText(struct)}]`;
    case "Time":
      return `~T[${timeText(struct)}]`;
    case "NaiveDateTime":
      return `~N[${dateText(struct)} ${timeText(struct)}]`;
    case "DateTime":
      return inspectDateTime(struct);
  }
}

// hologram-islands:elements/elixir/library/inspect-text.js
var CONTROL_LETTERS = "abtnvfr";
var isPrintableAscii = (point) => Number.isInteger(point) && (point >= 32 && point < 127 || point >= 7 && point <= 13 || point === 27);
var isPrintable = (point) => isPrintableAscii(point) || point === 127 || point >= 160 && point !== 65534 && point !== 65535;
var hex = (value, width) => value.toString(16).toUpperCase().padStart(width, "0");
function escapeOf(point) {
  if (point >= 7 && point <= 13)
    return `\\${CONTROL_LETTERS[point - 7]}`;
  const named = { 0: "\\0", 27: "\\e", 92: "\\\\", 127: "\\d", 65279: "\\uFEFF" }[point];
  if (named || isPrintable(point))
    return named;
  return point < 256 ? `\\x${hex(Math.abs(point), 2)}` : `\\x{${hex(point, 4)}}`;
}
function pointsOf(binary) {
  if (typeof binary === "string")
    return codePoints(binary);
  const bytes = toBytes(binary);
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  const points = [];
  for (let at = 0; at < bytes.length; ) {
    const length = Math.max(1, Math.clz32(~bytes[at] << 24));
    try {
      points.push(decoder.decode(bytes.subarray(at, at + length)).codePointAt(0));
      at += length;
    } catch {
      points.push(-bytes[at++]);
    }
  }
  return points;
}
function quote(points, mark) {
  const body = points.map((point) => escapeOf(point) ?? String.fromCodePoint(point)).join("");
  return mark + body.replaceAll(mark, `\\${mark}`).replaceAll("#{", "\\#{") + mark;
}
var ALIAS = /^Elixir(\.[A-Z]\w*)*$/;
var WORD = /^[\p{L}\p{Nl}_][\p{L}\p{Nl}\p{Mn}\p{Mc}\p{Nd}\p{Pc}@]*[?!]?$/u;
var OPERATORS = "% %{} {} <<>> ... .. . ..// -> <- \\\\ @ & ! ^ + - * / ** ++ -- +++ --- <> = == != === !== =~ < > <= >= | || ||| && &&& |> <<< >>> <<~ ~>> <~ ~> <~>";
var isAlias = (name) => ALIAS.test(name);
var spellAtom = (name) => WORD.test(name) && !isAlias(name) || OPERATORS.split(" ").includes(name) ? name : quote(pointsOf(name), '"');
function inspectAtom(name) {
  if (/^(nil|true|false)$/.test(name))
    return name;
  if (!isAlias(name))
    return `:${spellAtom(name)}`;
  return /^Elixir($|\.Elixir($|\.))/.test(name) ? name : name.slice(7);
}
var escapeRegex = (source) => source.replace(/\\.|[^ -~]|\//gsu, (found) => {
  if (found === "/")
    return "\\/";
  const point = found.codePointAt(0);
  return point >= 7 && point <= 13 && point !== 8 ? escapeOf(point) : found;
});

// hologram-islands:elements/elixir/library/inspect.js
var limitOf = (limit) => typeof limit === "number" ? limit : Infinity;
function showEach(members, options, show, separator = ", ") {
  const limit = limitOf(options.limit);
  const shown = [];
  for (let index = 0; index < members.length && index < limit; index++)
    shown.push(show(members[index], limit === Infinity ? options : { ...options, limit: limit - index - 1 }));
  if (members.length > limit)
    shown.push("...");
  return shown.join(separator);
}
var isKey = (key) => isAtom(key) && !atomName(key).startsWith("Elixir.");
var showKeyword = ([key, value], options) => `${spellAtom(atomName(key))}: ${inspectTerm(value, options)}`;
var showArrow = ([key, value], options) => `${inspectTerm(key, options)} => ${inspectTerm(value, options)}`;
function inspectInteger(value, { base }) {
  const [prefix, radix] = { hex: ["0x", 16], octal: ["0o", 8], binary: ["0b", 2] }[`${base}`] ?? [
    "",
    10
  ];
  return value.toString(radix).toUpperCase().replace(/^-?/, `$&${prefix}`);
}
var inspectFloat = (value) => Number.isInteger(value) && value !== 0 && Math.abs(value) < 1e16 ? `${BigInt(value)}.0` : floatToString(value);
function inspectBinary(binary, options) {
  const points = pointsOf(binary);
  const shown = points.slice(0, limitOf(options.printable_limit));
  const mode = `${options.binaries}`;
  if (mode === "as_strings" || mode === "infer" && `${options.base}` === "decimal" && shown.every(isPrintable))
    return quote(shown, '"') + (shown.length < points.length ? " <> ..." : "");
  return `<<${showEach(toBytes(binary), options, inspectInteger)}>>`;
}
function inspectList(list2, options) {
  let members = [];
  let end = list2;
  for (; end instanceof Cons; end = end.tail)
    members.push(end.head);
  if (!Array.isArray(end)) {
    const limit2 = limitOf(options.limit) - members.length;
    const rest = limit2 < 0 ? "" : ` | ${inspectTerm(end, { ...options, limit: limit2 })}`;
    return `[${showEach(members, options, inspectTerm)}${rest}]`;
  }
  members = members.concat(end);
  if (!members.length)
    return "[]";
  const mode = `${options.charlists}`;
  const limit = limitOf(options.printable_limit);
  if (mode === "as_charlists" || mode === "infer" && members.slice(0, limit).every(isPrintableAscii)) {
    const points = pointsOf(stringOf(members));
    return quote(points.slice(0, limit), "'") + (points.length > limit ? " ++ ..." : "");
  }
  return members.every((member) => isTuple(member, 2) && isKey(member.items[0])) ? `[${showEach(members, options, (pair, inner) => showKeyword(pair.items, inner))}]` : `[${showEach(members, options, inspectTerm)}]`;
}
function inspectMap(map2, options) {
  const entries = sortedEntries(map2);
  return `%{${showEach(entries, options, entries.every(([key]) => isKey(key)) ? showKeyword : showArrow)}}`;
}
function inspectBuiltIn(module, struct, options) {
  const show = (term) => inspectTerm(term, options);
  const { first, last, step, source, opts } = struct;
  switch (module) {
    case "Range":
      return `${show(first)}..${show(last)}${step === 1 && first <= last ? "" : `//${show(step)}`}`;
    case "Date.Range":
      return `Date.range(${show(first)}, ${show(last)}${step === 1 ? "" : `, ${step}`})`;
    case "MapSet":
      return `MapSet.new(${inspectList(toArray(struct), { ...options, charlists: atom2("as_lists") })})`;
    case "Regex":
      return isCell(opts) ? `Regex.compile!(${show(source)}, ${show(opts)})` : `~r/${escapeRegex(stringOf(source))}/${stringOf(opts)}`;
  }
  return inspectCalendar(module, struct);
}
function isShown(module, key) {
  const lists = (option) => {
    const keys = exported.get(`${module}.__inspect_${option}__/0`)?.();
    return keys ? toArray(keys).includes(key) : void 0;
  };
  return lists("only") !== false && !lists("except");
}
function inspectStruct(module, struct, options) {
  const name = inspectAtom(module);
  const declared = exported.get(`${module}.__struct__/0`)?.();
  const keys = Object.keys(declared ?? struct);
  if (keys.length !== Object.keys(struct).length || !keys.every((key) => Object.hasOwn(struct, key)))
    return inspectMap(struct, options);
  const implementation = exported.get(`Elixir.Inspect.${name}.inspect/2`);
  if (implementation)
    return implementation(struct, options);
  const builtIn = inspectBuiltIn(name, struct, options);
  if (builtIn)
    return builtIn;
  const fields = (EXCEPTION_FIELDS[name]?.split(" ") ?? keys).filter((key) => key !== "__struct__" && key !== "__exception__").map((key) => [atom2(key), struct[key] ?? null]);
  const shown = fields.filter(([key]) => isShown(module, key));
  if (shown.length < fields.length)
    return `#${name}<${shown.length ? `${showEach(shown, options, showKeyword)}, ` : ""}...>`;
  return `%${name}{${showEach(fields, options, showKeyword)}}`;
}
function inspectTerm(term, options) {
  if (options.inspect_fun)
    return callable2(options.inspect_fun, 2)(term, options);
  if (isAtom(term))
    return inspectAtom(atomName(term));
  if (isInteger(term))
    return inspectInteger(term, options);
  if (isFloat(term))
    return Number.isFinite(+term) ? inspectFloat(+term) : `${term}`;
  if (isBinary(term))
    return inspectBinary(term, options);
  if (isList(term))
    return inspectList(term, options);
  if (isTuple(term))
    return `{${showEach(term.items, options, inspectTerm)}}`;
  if (typeof term === "function")
    return `#Function<${term.name || "anonymous"}/${term.length}>`;
  if (!isMap(term))
    return term === void 0 ? "nil" : `#Reference<${Object(term).constructor?.name ?? "Object"}>`;
  const module = options.structs && structName(term);
  return module ? inspectStruct(module, term, options) : inspectMap(term, options);
}
var Kernel$inspect$1 = (term) => Kernel$inspect$2(term, []);
function Kernel$inspect$2(term, options) {
  if (!isList(options))
    return noClause("Kernel.inspect/2");
  const given = items(options).map((pair) => isTuple(pair, 2) ? pair.items : noClause("Kernel.struct/2"));
  return inspectTerm(term, {
    __struct__: atom2("Elixir.Inspect.Opts"),
    base: atom2("decimal"),
    binaries: atom2("infer"),
    charlists: atom2("infer"),
    custom_options: [],
    limit: 50,
    pretty: false,
    printable_limit: 4096,
    structs: true,
    width: 80,
    ...mapFrom(given)
  });
}

// islands/$prelude.ex?Date
var $$atom_Elixir$Date = atom2("Elixir.Date");
var $$atom_Elixir$Calendar$ISO = atom2("Elixir.Calendar.ISO");
function Date$__struct__$0() {
  return { "__struct__": $$atom_Elixir$Date, "year": null, "month": null, "day": null, "calendar": $$atom_Elixir$Calendar$ISO };
}

// islands/registry.ex?registry
exported.set("Elixir.Date.__struct__/0", Date$__struct__$0);

// islands/tally.ex?Tally
var $$atom_ok = atom2("ok");
var $$atom_a = atom2("a");
var $$atom_Elixir$Date2 = atom2("Elixir.Date");
var $$atom_Elixir$Calendar$ISO2 = atom2("Elixir.Calendar.ISO");
var $$atom_count = atom2("count");
var $$atom_terms = atom2("terms");
var $$atom_double = atom2("double");
var $$atom_add = atom2("add");
var $$atom_by = atom2("by");
var Tally$step_default$attribute78$0$value;
function Tally$step_default$attribute78$0() {
  return Tally$step_default$attribute78$0$value ??= /* @__PURE__ */ (() => {
    return 1;
  })();
}
function Tally$init$3(_props, component, _server) {
  const terms = tuple2($$atom_ok, float2(2), mapFrom([[1, "one"]]), [tuple2($$atom_a, null)], buildBinary([[255, { type: "integer" }]]), 1180591620717411303424n, { "__struct__": $$atom_Elixir$Date2, "year": 2024, "month": 2, "day": 29, "calendar": $$atom_Elixir$Calendar$ISO2 });
  return Hologram_Component$put_state$2(component, [tuple2($$atom_count, 10), tuple2($$atom_terms, terms)]);
}
function Tally$command$double$3(argument, argument$1, argument$2) {
  if (argument === $$atom_double) {
    const params = argument$1;
    const server = argument$2;
    return Hologram_Component$put_action$3(server, $$atom_add, [tuple2($$atom_by, multiply(Kernel$elem$2(dot(params, "pair"), 1), 2))]);
  } else noClause("Tally.command/3");
}
var Tally$$component = register({
  tag: "holo-tally",
  props: {
    "step": elixirProp("integer", {
      "default": Tally$step_default$attribute78$0
    })
  },
  revivers,
  serverInit: serverInitHandler(Tally$init$3),
  commands: {
    ["double"]: commandHandler("double", Tally$command$double$3)
  },
  template: ($$scope, $$v, $$self) => '<button class="add">' + escapeHtml(stringOf($$v["count"] ?? null)) + '</button> <button class="double">Double</button> <p>' + escapeHtml(stringOf(Kernel$inspect$1($$v["terms"] ?? null))) + "</p>"
});

// generated:app
var app_default = {
  format: 1,
  version: "3Zj1yUM3",
  pageTag: "holo-page",
  client: new URL("../client/", import.meta.url).href,
  components,
  stores,
  islands: ["holo-account", "holo-badge", "holo-card", "holo-chat", "holo-greeting", "holo-notebook", "holo-stars", "holo-tally"]
};
export {
  app_default as default
};
//# sourceMappingURL=app.mjs.map
