// Measures the page: its first download, stepping, typing, scrolling and memory.

import type { Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type * as Engine from "../../../target/bound/engine";
import { fortune, handIn, TASKS, work } from "../class";
import { examples } from "../examples";
import { printTable, quantile, rounded, total } from "./figures";
import { installProbe } from "./probe";

type Row = [work: string, measured: string, aim: string];

const SHOWN = ".line.current .katex";
const GOAL = ".editor textarea";

const milliseconds = (values: number[]) =>
  [0.5, 0.95, 1].map((share) => rounded(quantile(values, share))).join(" / ") + " ms";

const longest = (tasks: number[]) =>
  tasks.length === 0 ? "none" : `${tasks.length}, the longest ${rounded(Math.max(...tasks))} ms`;

const takeLongTasks = (page: Page) => page.evaluate(() => probe.longTasks.splice(0));

function openProblem(page: Page, problem: string): Promise<void> {
  return page.evaluate((problem) => {
    location.hash = `#q=${encodeURIComponent(problem)}`;
    return probe.afterAnswer(() => new Promise((changed) => (onhashchange = changed)));
  }, problem);
}

async function start(page: Page): Promise<Page> {
  // Memory can be measured only on an isolated page.
  await page.route(/\/$|worker\.js$/, async (route) => {
    const response = await route.fetch();
    const isolation = {
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-embedder-policy": "require-corp",
    };
    await route.fulfill({ response, headers: { ...response.headers(), ...isolation } });
  });
  await page.addInitScript(installProbe);
  await page.goto("./");
  await page.waitForSelector(SHOWN);
  return page;
}

/** Runs in the browser. A module that has been loaded gives its one instance again. */
async function linearMemory(file: string): Promise<number> {
  const module = (await import(new URL(file, location.href).href)) as typeof Engine;
  return (await module.default()).memory.buffer.byteLength;
}

/** JavaScript's heaps and the document, and the two modules' memories, which Chromium leaves out. */
async function megabytes(page: Page): Promise<number> {
  const { bytes } = await page.evaluate(() => performance.measureUserAgentSpecificMemory());
  const engines = page.workers().map((worker) => worker.evaluate(linearMemory, "engine.js"));
  const modules = await Promise.all([page.evaluate(linearMemory, "page.js"), ...engines]);
  return (bytes + total(modules)) / 1e6;
}

/** The engine is held back, which shows that the first view does without it. */
async function firstView(page: Page): Promise<Row[]> {
  const fetched = new Set<string>();
  await page.route("**/worker.js", () => {});
  page.on("response", (response) => {
    if (response.ok()) fetched.add(response.url().replace(process.env.SITE ?? "", "") || "index.html");
  });
  await page.goto("./");
  await page.waitForSelector(SHOWN);
  await page.evaluate(() => document.fonts.ready);
  const kilobytes = (files: string[]) =>
    `${rounded(total(files.map((file) => gzipSync(readFileSync(`dist/${file}`)).length)) / 1000)} kB`;
  return [
    ["First view, fonts included, gzipped", kilobytes([...fetched]), "800 kB"],
    ["The engine, which loads later, gzipped", kilobytes(["engine.js", "engine_bg.wasm"]), ""],
  ];
}

/** Runs in the browser. Each step is taken at rest. Its time is the click's and its frame's. */
async function stepThrough(): Promise<number[]> {
  const times = [];
  const next = () => document.querySelector<HTMLElement>("[data-move=next][aria-disabled=false]");
  while (times.length < 4 && next()) {
    await probe.afterAnswer(() => probe.frame());
    await new Promise((task) => setTimeout(task));
    const clicked = performance.now();
    // Asked for first, so that all the page's own work for the frame is counted.
    const begun = new Promise<number>((begin) => requestAnimationFrame(() => begin(performance.now())));
    next()?.click();
    // Yew redraws in a microtask.
    for (let turn = 0; turn < 10; turn++) await Promise.resolve();
    const redrawn = performance.now();
    const start = await begun;
    await new Promise((painted) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = painted;
      port2.postMessage(null);
    });
    times.push(redrawn - clicked + performance.now() - start);
  }
  return times;
}

async function gallery(page: Page, trial: boolean): Promise<Row[]> {
  const atStart = await takeLongTasks(page);
  const steps: number[] = [];
  const tasks: number[] = [];
  const memory: number[] = [];
  const chosen = examples().filter((_, index) => !trial || index % 8 === 0);
  for (const [index, { path, problem }] of chosen.entries()) {
    await openProblem(page, problem);
    steps.push(...(await page.evaluate(stepThrough)));
    await page.locator(GOAL).first().pressSequentially("   ");
    await page.waitForSelector("[data-state=busy]", { state: "detached" });
    const long = await takeLongTasks(page);
    if (long.length > 0) console.error(`${path}: long tasks: ${longest(long)}`);
    tasks.push(...long);
    if (index % 20 === 0 || index === chosen.length - 1) {
      memory.push(await megabytes(page));
      // The collection that this forces is not the page's doing.
      await takeLongTasks(page);
    }
  }
  return [
    [`A step, until painted (${steps.length} steps; median / 95% / worst)`, milliseconds(steps), "16.7 ms"],
    [`Tasks over 50 ms in opening, stepping and typing in ${chosen.length} examples`, longest(tasks), "none"],
    ["Tasks over 50 ms as the page starts", longest(atStart), ""],
    ["Most memory on the gallery", `${rounded(Math.max(...memory))} MB`, "100 MB"],
  ];
}

async function longDerivation(page: Page): Promise<Row[]> {
  const nest = (name: string, levels: number, core: string) =>
    `${name}(`.repeat(levels) + core + ")".repeat(levels);
  const rules = "rule f(s(X)) => s(f(X))\nrule p(s(X)) => p(X)";
  await openProblem(page, `${rules}\nripple p(${nest("f", 24, nest("s", 20, "x"))}) toward p(${nest("f", 24, "x")})`);
  await page.click("[data-move=last]");
  const lines = await page.getAttribute(".stepper", "data-last");
  const frames = await page.locator(".earlier").first().evaluate(async (earlier) => {
    const times = [await probe.frame()];
    while (times.length <= 240) {
      earlier.scrollBy({ top: -60, behavior: "instant" });
      times.push(await probe.frame());
    }
    return times.slice(1).map((time, index) => time - times[index]);
  });
  return [[`A frame in scrolling ${lines} steps (median / 95% / worst)`, milliseconds(frames), "16.7 ms"]];
}

async function edits(page: Page, count: number): Promise<Row[]> {
  await openProblem(page, "use nat\nripple s(x) + y = s(z) toward x + y = z");
  // Every edit is answered, without the pause that the page allows a typist.
  await page.evaluate(() => {
    const plain = window.setTimeout.bind(window);
    Object.assign(window, { setTimeout: (handler: TimerHandler) => plain(handler, 0) });
  });
  const memory = [];
  for (let quarter = 0; quarter < 4; quarter++) {
    const goals = Array.from({ length: count / 4 }, (_, edit) => `s(x) + y = s(z) + a${quarter}_${edit}`);
    await page.locator(GOAL).first().evaluate(async (field: HTMLTextAreaElement, goals) => {
      for (const goal of goals) {
        field.value = goal;
        await probe.afterAnswer(() => field.dispatchEvent(new InputEvent("input", { bubbles: true })));
      }
    }, goals);
    memory.push(rounded(await megabytes(page)));
  }
  return [[`Memory after each ${count / 4} of ${count} edits`, `${memory.join(", ")} MB`, "flat"]];
}

/** No two students have the same moves in any exercise, so every cell is judged. */
async function marking(page: Page, count: number): Promise<Row[]> {
  const students = Array.from({ length: count }, (_, index) => index + 1);
  const links = students.map((student) => handIn(`Student ${student}`, work(student, TASKS.length)));
  await page.getByRole("button", { name: "Teachers" }).click();
  await page.getByRole("link", { name: "Marking" }).click();
  await page.getByLabel("Text with hand-in links").fill(links.join("\n"));
  const begun = performance.now();
  await page.getByRole("button", { name: "Mark", exact: true }).click();
  await page.waitForSelector(".register", { timeout: 600_000 });
  const seconds = (performance.now() - begun) / 1000;
  const solved = students.map((student) => TASKS.filter((_, task) => fortune(student, task).endsWith("right")).length);
  const totals = await page.locator(".register .total").allTextContents();
  if (totals.join() !== solved.join()) throw new Error("the class was marked wrongly");
  return [[`Marking ${count} hand-ins of ${TASKS.length} exercises, no two alike`, `${rounded(seconds)} s`, "30 s"]];
}

export async function measurePage(open: () => Promise<Page>, trial: boolean): Promise<void> {
  const parts: ((page: Page) => Promise<Row[]>)[] = [
    firstView,
    async (page) => gallery(await start(page), trial),
    async (page) => longDerivation(await start(page)),
    async (page) => edits(await start(page), trial ? 100 : 1000),
    async (page) => marking(await start(page), trial ? 20 : 200),
  ];
  const rows = [];
  for (const part of parts) {
    const page = await open();
    rows.push(...(await part(page)));
    await page.close();
  }
  printTable("The page", ["Work", "Measured", "Aim"], rows);
}
