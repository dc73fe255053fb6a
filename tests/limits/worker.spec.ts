import { expect, type Page, test } from "@playwright/test";
import { HUGE_NUMBERS, PAST_LIMITS, WITHIN_LIMITS } from "./problems";

/** What a new worker makes of a problem's outline and answer: "Ok", "Err", or how it died. */
async function outcome(page: Page, problem: string): Promise<string> {
  // Any file of the site gives the origin; the page would start a worker of its own.
  await page.goto("licences.txt");
  return page.evaluate((problem) => {
    const worker = new Worker("worker.js", { type: "module" });
    return new Promise<string>((resolve) => {
      worker.onerror = (error) => resolve(error.message);
      worker.onmessageerror = () => resolve("the reply could not be read");
      worker.onmessage = ({ data }: MessageEvent<"Ready" | Record<string, object>>) => {
        if (data === null) resolve("the reply could not be read");
        else if (data === "Ready") worker.postMessage({ Outline: problem });
        else if (data.Outline) worker.postMessage({ Explore: { problem, choices: new Map() } });
        else if (data.Explore) resolve(Object.keys(data.Explore)[0]);
      };
    });
  }, problem);
}

const suites = [
  ["answers", WITHIN_LIMITS, /^Ok$/],
  ["survives", HUGE_NUMBERS, /^(Ok|Err)$/],
  ["refuses", PAST_LIMITS, /^Err$/],
] as const;

test.describe.configure({ timeout: 90_000 });

for (const [verb, trials, expected] of suites) {
  for (const { name, problem } of trials) {
    test(`${verb} ${name}`, async ({ page }) => expect(await outcome(page, problem)).toMatch(expected));
  }
}
