import { describeValue, type ErrorCode, LoadgateError } from "../shared/errors.js";

const LONGEST_KEY = 100;
const OPENING = "In the policies";

/** Where a value stands in the configuration, in the user's own spelling. */
export class Place {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }

  at(key: string | number): Place {
    const isPlain = typeof key === "string" && key.length <= LONGEST_KEY && /^[\w-]+$/.test(key);
    const step = isPlain ? `${this.path && "."}${key}` : `[${describeValue(key)}]`;
    return new Place(this.path + step);
  }

  error(problem: string, code: ErrorCode = "LOADGATE_INVALID_OPTION"): LoadgateError {
    return new LoadgateError(code, `${OPENING}${this.path && ` at ${this.path}`}: ${problem}`);
  }

  expected(what: string, received: unknown): LoadgateError {
    return this.error(`Expected ${what}; received ${describeValue(received)}.`);
  }

  /** Runs one of the limiter's own checks, and adds this place to an error that has none. */
  check<Result>(check: () => Result): Result {
    try {
      return check();
    } catch (error) {
      const lacksPlace = error instanceof LoadgateError && !error.message.startsWith(OPENING);
      throw lacksPlace ? this.error(error.message, error.code) : error;
    }
  }
}

export interface Entry {
  readonly place: Place;
  readonly value: unknown;
}
