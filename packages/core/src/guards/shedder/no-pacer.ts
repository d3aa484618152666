/** What `#core-pacer` gives in a bundle for Workers, where the event loop cannot be measured. */
export const Pacer = undefined;
