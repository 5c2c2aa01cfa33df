// Each of these runs in the page, and gives milliseconds for `pull`, `queue` and `drain`.

export async function ours(size) {
  const until = async (isDone) => {
    while (!(await isDone())) await new Promise((resolve) => setTimeout(resolve, 20));
  };
  const shown = (id) => Number(document.getElementById(id)?.textContent);
  const timed = async (start, isDone) => {
    const from = performance.now();
    start();
    await until(isDone);
    return performance.now() - from;
  };
  await until(() => shown("records") === 0);
  const database = await new Promise((resolve) => {
    indexedDB.open("hologram-islands").onsuccess = ({ target }) => resolve(target.result);
  });
  const count = () =>
    new Promise((resolve) => {
      database.transaction("commands").objectStore("commands").count().onsuccess = ({ target }) =>
        resolve(target.result);
    });

  await cookieStore.set("records", `${size}`);
  const pull = await timed(
    () => Hologram.dispatchAction("pull", "desk"),
    () => shown("records") === size,
  );
  await cookieStore.set("down", "1");
  const issueAll = async () => {
    for (let n = 0; n < size; n++) {
      Hologram.dispatchAction("save", "desk", { n });
      if (n % 100 === 99) await new Promise((resolve) => setTimeout(resolve));
    }
  };
  const queue = await timed(issueAll, async () => shown("pending") === size && (await count()) === size);
  await cookieStore.delete("down");
  const drain = await timed(
    () => dispatchEvent(new Event("online")),
    () => shown("pending") === 0,
  );
  return { pull, queue, drain };
}

/** The same requests and the same strict transactions, with no users, tabs or rendering. */
export async function byHand(size) {
  const database = await new Promise((resolve) => {
    const opening = indexedDB.open("by-hand");
    opening.onupgradeneeded = () => opening.result.createObjectStore("rows");
    opening.onsuccess = () => resolve(opening.result);
  });
  const write = (work) =>
    new Promise((resolve) => {
      const transaction = database.transaction("rows", "readwrite", { durability: "strict" });
      transaction.oncomplete = resolve;
      work(transaction.objectStore("rows"));
    });
  const post = async (route, body) => {
    const headers = { "content-type": "application/json" };
    const response = await fetch(`/hologram/${route}`, {
      method: "POST",
      headers,
      body: JSON.stringify(body),
    });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  };
  const timed = async (work) => {
    const from = performance.now();
    await work();
    return performance.now() - from;
  };
  const commands = Array.from({ length: size }, (_, n) => ({
    id: crypto.randomUUID(),
    owner: "",
    component: "holo-desk",
    name: "save",
    params: { n },
  }));

  await cookieStore.set("records", `${size}`);
  const pull = await timed(async () => {
    for (let page = { more: true }; page.more; ) {
      page = await post("pull", { store: "tickets", user: "", cursor: page.cursor });
      await write((rows) => page.changed.map((record) => rows.put(record, record.id)));
    }
  });
  const queue = await timed(() =>
    Promise.all(commands.map((command) => write((rows) => rows.put(command, command.id)))),
  );
  const drain = await timed(async () => {
    for (const command of commands) {
      await post("command", command);
      await write((rows) => rows.delete(command.id));
    }
  });
  return { pull, queue, drain };
}
