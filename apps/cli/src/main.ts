import { runCommandLine } from './program.ts'

// A reader that has seen enough, as `head` does, is no failure.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})
const status = await runCommandLine(process.argv.slice(2))
// A name lookup cannot be cancelled, so the process does not wait for what is left over.
await Promise.all(
  [process.stdout, process.stderr].map((stream) => new Promise((done) => stream.write('', done))),
)
process.exit(status)
