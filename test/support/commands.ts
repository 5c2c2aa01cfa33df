export const SECRET = "a test secret of thirty-two bytes";

/** The `fetch` options that send a command. A string body is sent as it is. */
export const commandInit = (body, headers = {}) => ({
  method: "POST",
  headers: { "content-type": "application/json", ...headers },
  body: typeof body === "string" ? body : JSON.stringify(body),
});

/** Hands a command to a server's Fetch handler; nothing goes over a network. */
export const sendCommand = (holo, body, headers = {}, origin = "http://localhost") =>
  holo.fetch(new Request(`${origin}/hologram/command`, commandInit(body, headers)));

/** The `fetch` options that upload `files`, which params name as `fileTag(index)`. */
export function uploadInit(command, files) {
  const body = new FormData();
  body.append("command", JSON.stringify(command));
  for (const [index, file] of files.entries()) body.append(`${index}`, file);
  return { method: "POST", body };
}

export const fileTag = (index) => ({ $holo: "file", value: `${index}` });

/** The params of a reply's first action. */
export const firstParams = async (response) => (await response.json()).actions[0].params;

/** `[status, code]` of an error reply. */
export const refusalOf = async (response) => [response.status, (await response.json()).error.code];

/** The `Cookie` header that a browser would send after these response headers. */
export const cookieHeader = (headers) =>
  headers
    .getSetCookie()
    .map((line) => line.split(";")[0])
    .join("; ");
