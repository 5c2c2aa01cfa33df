import axe from "axe-core";

/** What axe-core objects to in the page as it stands, as "rule: selector". */
export async function accessibilityFaults(page) {
  await page.evaluate(`${axe.source}; undefined`);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`));
}
