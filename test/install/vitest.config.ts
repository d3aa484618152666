import { defineConfig } from "vitest/config";

const TEN_MINUTES = 600_000;

// These install from the registry and take minutes, so `npm test` leaves them out.
export default defineConfig({
  test: {
    dir: import.meta.dirname,
    globalSetup: `${import.meta.dirname}/pack.ts`,
    testTimeout: TEN_MINUTES,
    hookTimeout: TEN_MINUTES,
  },
});
