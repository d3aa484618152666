export type MaybePromise<Value> = Value | PromiseLike<Value>;

export function isPromise<Value>(value: MaybePromise<Value>): value is PromiseLike<Value> {
  return typeof (value as PromiseLike<Value> | undefined)?.then === "function";
}

/** Continues at once when the value is already there, so synchronous work never waits for a tick. */
export function andThen<Value, Result>(
  value: MaybePromise<Value>,
  next: (value: Value) => MaybePromise<Result>,
): MaybePromise<Result> {
  return isPromise(value) ? Promise.resolve(value).then(next) : next(value);
}

/** Runs work that nobody awaits, and hands a throw or a rejection to `onError`. An `input` saves the caller a closure. */
export function runDetached<Input>(
  work: (input: Input) => unknown,
  onError: (error: unknown) => void,
  input?: Input,
): void {
  try {
    const result = work(input as Input);
    if (isPromise(result)) result.then(undefined, onError);
  } catch (error) {
    onError(error);
  }
}
