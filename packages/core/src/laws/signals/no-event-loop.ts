/** What `#core-event-loop` gives in a bundle for Workers, where the loop cannot be measured. */
export function findEventLoopSignal(): undefined {}
