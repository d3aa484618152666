/** Latency may exceed the usual by this much without meaning anything: a busy event loop alone adds as much. */
export const SLACK_MS = 50;
/** Means are taken over about this many samples, which gives them to within a quarter. */
export const SAMPLES = 16;
/** Evidence for or against something is believed once it is ahead by this many samples. */
export const CONVINCING = 6;
/** A latency that falls to this share has really changed. */
export const FALL = 0.7;
/** An overload ends after this long without a refusal, and a gap this long in the upkeep is a stall. */
export const CALM_MS = 500;
/** The least time for which work counts as in flight, a trial is waited for, and a cap outlasts its last use. */
export const PATIENCE_MS = 2000;
