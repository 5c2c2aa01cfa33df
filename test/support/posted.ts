/** Runs in the page. Collects what `fetch` posts in `window.posted`: Playwright cannot read request bodies in Firefox. */
export function recordPosts() {
  const send = fetch;
  window.posted = [];
  window.fetch = (url, init) => {
    if (init?.body) posted.push({ path: new URL(url, location).pathname, body: JSON.parse(init.body) });
    return send(url, init);
  };
}
