// What the benchmark puts into the page to watch it.

export interface Probe {
  /** The milliseconds of each main-thread task over 50 ms. */
  longTasks: number[];
  /** Acts, then waits until the engine has answered and every formula is typeset. */
  afterAnswer(act: () => unknown): Promise<void>;
  /** Resolves with the frame's time, as it begins. */
  frame(): Promise<number>;
}

declare global {
  const probe: Probe;
  interface Performance {
    measureUserAgentSpecificMemory(): Promise<{ bytes: number }>;
  }
}

/** Runs in the browser, before the page's own scripts. */
export function installProbe(): void {
  const longTasks: number[] = [];
  new PerformanceObserver((tasks) => {
    longTasks.push(...tasks.getEntries().map(({ duration }) => duration));
  }).observe({ type: "longtask" });

  const frame = () => new Promise<number>(requestAnimationFrame);
  const afterAnswer = async (act: () => unknown) => {
    await act();
    const deadline = performance.now() + 60_000;
    const unfinished = "[data-state=busy], [aria-busy=true], [data-unfitted]";
    while ((await frame()) < deadline && document.querySelector(unfinished));
    if (!document.querySelector("[data-state=answered]")) throw new Error("there is no answer");
  };
  Object.assign(window, { probe: { longTasks, afterAnswer, frame } satisfies Probe });
}
