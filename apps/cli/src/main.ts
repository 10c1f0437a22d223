import './node-process/small-heap.ts'
import { runCommandLine } from './program.ts'

async function main(): Promise<void> {
  const outputs = [process.stdout, process.stderr]
  // A reader that has seen enough, as `head` does, is no failure.
  for (const stream of outputs) stream.on('error', () => {})
  const status = await runCommandLine(process.argv.slice(2))
  await Promise.all(outputs.map((stream) => new Promise((flushed) => stream.write('', flushed))))
  // A name lookup cannot be cancelled, so the process does not wait for what is left over.
  process.exit(status)
}

void main()
