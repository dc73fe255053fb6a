// Run these tests with `cargo xtask browser` or `cargo xtask test`, which build and serve the site
// and find the browsers.

import { defineConfig } from "@playwright/test";

export default defineConfig({
  projects: [
    { name: "main", testDir: "tests/browser", grep: /@main/ },
    // The longest tests start first, so that the workers end together.
    ...["installed", "browser", "firefox", "gallery", "limits"].map((name) => ({
      name,
      testDir: `tests/${name}`,
    })),
  ],
  outputDir: "target/playwright",
  workers: 2,
  timeout: 360_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL: process.env.SITE,
    viewport: { width: 1280, height: 800 },
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
    // Caching the whole site for every test is slow, so the tests of working offline opt in.
    serviceWorkers: "block",
    launchOptions: { executablePath: process.env.CHROMIUM, args: ["--disable-gpu"] },
  },
});
