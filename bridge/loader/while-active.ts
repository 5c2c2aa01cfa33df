const INTERVAL_MS = 50;
/** A native menu or a drag can leave an element `:active`. */
const PATIENCE_MS = 5000;

/** Waits out a press that began before there was code to hear of it. Its click comes in the task of its release. */
export async function whileActive(element: Element): Promise<void> {
  for (let waited = 0; waited < PATIENCE_MS && element.matches(":active"); waited += INTERVAL_MS)
    await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
}
