import { scrypt, timingSafeEqual } from "node:crypto";
import { promisify } from "node:util";

/** One shared account for each role. The sign-in form shows the passwords; only their hashes are here. */
const ACCOUNTS = new Map([
  [
    "agent",
    {
      salt: "842b849b7bce855e1a17e0c4ae8c00d8",
      hash: "507d3fbff0426588df5e317232993b6f9397e22d4b3b23a9929bc6701190d8e6",
    },
  ],
  [
    "lead",
    {
      salt: "f3cc433acf1b192d90c18ac25e066258",
      hash: "b85dd419929be679f4dcc63fcda9672c99b0505197b649c9dc3282060c0825d9",
    },
  ],
]);

/** Checked in place of an unknown account, so that the time taken does not tell which ones exist. */
const NO_ACCOUNT = { salt: "0".repeat(32), hash: "0".repeat(64) };

/** The role that these credentials prove, if any. */
export async function authenticate(account, password) {
  if (typeof account !== "string" || typeof password !== "string") return undefined;
  const { salt, hash } = ACCOUNTS.get(account) ?? NO_ACCOUNT;
  const expected = Buffer.from(hash, "hex");
  const given = await promisify(scrypt)(password, salt, expected.length);
  return timingSafeEqual(given, expected) && ACCOUNTS.has(account) ? account : undefined;
}
