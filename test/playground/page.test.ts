import { existsSync } from "node:fs";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { startExample } from "../start-example.ts";

const executablePath =
  process.env.CHROMIUM_PATH ?? ["/usr/bin/chromium", "/usr/bin/chromium-browser"].find(existsSync);

test.skipIf(!executablePath)(
  "the page starts traffic, charts it and switches penalties, from local files alone",
  { timeout: 120_000 },
  async () => {
    const { origin } = await startExample("playground/main.ts");
    const browser = await chromium.launch({ executablePath });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const problems: string[] = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    page.on("request", (request) => request.url().startsWith(origin) || problems.push(request.url()));

    await page.goto(`${origin}/playground`);
    await page.getByRole("button", { name: "Start Greedy client" }).click();
    await page.getByText(/\d+\slimited/).waitFor();
    expect(await page.locator("figure canvas").count()).toBe(6);

    const fines = page
      .locator("figure", { hasText: "load fined" })
      .locator(".u-series", { hasText: "greedy" });
    await fines.getByText("0", { exact: true }).waitFor();
    await page.getByLabel("Penalties").check();
    await fines.getByText(/^[1-9]/).waitFor();

    await page.reload();
    await page.getByRole("button", { name: "Stop Greedy client" }).click();
    await page.getByRole("button", { name: "Start Greedy client" }).waitFor();
    expect(await page.getByLabel("Penalties").isChecked()).toBe(true);
    expect(problems).toEqual([]);

    await page.context().setOffline(true);
    await page.getByRole("alert").getByText("No answer from the server").waitFor();
  },
);
