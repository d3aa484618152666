import { existsSync } from "node:fs";
import { chromium, type Locator, type Page } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { startExample } from "../start-example.ts";

const executablePath =
  process.env.CHROMIUM_PATH ?? ["/usr/bin/chromium", "/usr/bin/chromium-browser"].find(existsSync);

async function openPage(): Promise<{ page: Page; origin: string }> {
  const { origin } = await startExample("playground/main.ts");
  const browser = await chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  return { page: await browser.newPage(), origin };
}

test.skipIf(!executablePath)(
  "the page starts traffic, charts it and switches penalties, from local files alone",
  { timeout: 120_000 },
  async () => {
    const { page, origin } = await openPage();
    const problems: string[] = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    page.on("request", (request) => request.url().startsWith(origin) || problems.push(request.url()));

    await page.goto(`${origin}/playground`);
    await page.getByRole("button", { name: "Start Greedy client" }).click();
    await page.getByText(/\d+\slimited/).waitFor();
    await page.getByText(/[1-9]\d*\sserved/).waitFor();
    expect(await page.locator("figure canvas").count()).toBe(7);

    const fines = page
      .locator("figure", { hasText: "Penalties" })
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

test.skipIf(!executablePath)(
  "the page shows both routes served while one of them is shed",
  { timeout: 120_000 },
  async () => {
    const { page, origin } = await openPage();
    const chart = (title: string): Locator =>
      page.locator("figure", { has: page.getByRole("heading", { name: title }) });
    const latest = async (title: string, line: string): Promise<number> =>
      Number(await chart(title).locator(".u-series", { hasText: line }).locator(".u-value").textContent());
    const shown = async (): Promise<Record<string, boolean>> => {
      // A slow machine may need more than one run.
      for (const label of ["Cheap route", "Overload"]) {
        const start = page.getByRole("button", { name: `Start ${label}` });
        if (await start.isVisible()) await start.click();
      }
      return {
        isDrowningShed: (await latest("Not served", "shed")) > 50,
        isDrowningServed: (await latest("Goodput", "served in time")) > 50,
        isCheapServed: (await latest("Cheap route", "served")) > 50,
        isCheapSpared: (await latest("Cheap route", "shed")) === 0,
      };
    };

    await page.goto(`${origin}/playground`);
    await expect
      .poll(shown, { timeout: 90_000, interval: 500 })
      .toEqual({ isDrowningShed: true, isDrowningServed: true, isCheapServed: true, isCheapSpared: true });
  },
);

test.skipIf(!executablePath)(
  "the page fits each width, and works by keyboard",
  { timeout: 120_000 },
  async () => {
    const { page, origin } = await openPage();
    await page.goto(`${origin}/playground`);
    await page.getByRole("button", { name: "Start Burst" }).waitFor();
    expect(await page.getByText(/^Watch: \w.+\.$/).count()).toBe(await page.getByRole("button").count());

    const cutOff = (): Promise<string[]> =>
      page
        .locator("html, figure, .scenario")
        .evaluateAll((boxes) =>
          boxes
            .filter(
              (box) =>
                box.scrollWidth > box.clientWidth ||
                (box.tagName !== "HTML" && box.scrollHeight > box.clientHeight),
            )
            .map((box) => box.querySelector("h1, h3")?.textContent ?? ""),
        );
    for (const width of [320, 390, 768, 1024, 1400]) {
      await page.setViewportSize({ width, height: 800 });
      await expect.poll(cutOff, { timeout: 10_000, message: `at ${width} px` }).toEqual([]);
    }

    const press = async (...keys: string[]): Promise<void> => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press("Tab", "Space", "Tab", "Tab", "Tab", "Enter", "Tab");
    await page.getByText(/\d+\slimited/).waitFor();
    expect(await page.getByLabel("Penalties").isChecked()).toBe(true);

    // The legend shows no load once the burst has expired, and the arrow keys lead back to it.
    const load = page.locator("figure:focus .u-series", { hasText: "burst" }).locator(".u-value");
    await load.getByText(/^[1-9]/).waitFor();
    await load.getByText(/^[0–]$/).waitFor();
    await press(...Array(4).fill("ArrowLeft"));
    expect(Number(await load.textContent())).toBeGreaterThan(0);
  },
);
