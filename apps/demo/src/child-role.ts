/** Tells the demo one fact. */
export function tell(fact: string): void {
  process.send?.(fact)
}

/** The next fact from the demo. */
export function hear(): Promise<string> {
  return new Promise((resolve) => process.once('message', (fact) => resolve(String(fact))))
}

// A demo that is killed must leave nothing running.
process.on('disconnect', () => process.exit())
