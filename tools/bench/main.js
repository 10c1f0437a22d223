// Usage: main.js [--rounds N] [--only TEXT] [--write]. With --write, it rewrites the figures in docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { script, startScript } from './processes.js'
import { relayScale } from './relay-scale.js'
import { chart, tables } from './report.js'
import { TUNNELS } from './tunnels.js'
import { SHAPES, WORKS } from './works.js'

const flags = {
  rounds: { type: 'string', default: '5' },
  only: { type: 'string', default: '' },
  write: { type: 'boolean' },
}
const { rounds, only, write } = parseArgs({ options: flags }).values
if (write && only) throw new Error('--write needs every figure, so it cannot go with --only')
const results = new Map()

function record({ name, unit, target }, who, value) {
  const result = results.get(name) ?? { name, unit, target, samples: {} }
  result.samples[who] = [...(result.samples[who] ?? []), value]
  results.set(name, result)
  console.error(`  ${name}, ${who}: ${value.toFixed(1)} ${unit}`)
}

async function runTunnels(round, target) {
  const names = Object.keys(TUNNELS)
  // Each takes its turn at going first, so that a drift of the machine favours nobody.
  const order = names.map((_, index) => names[(index + round) % names.length])
  for (const [shape, options] of Object.entries(SHAPES)) {
    for (const who of order) {
      const works = WORKS.filter(
        (work) => work.shape === shape && work.who.includes(who) && work.name.includes(only),
      )
      if (works.length === 0) continue
      const tunnel = await TUNNELS[who](target, options)
      for (const work of works) record(work, who, await work.measure(tunnel))
      await tunnel.stop()
    }
  }
}

async function runOursAlone() {
  const note = (name, unit, value) => record({ name, unit }, 'ours', value)
  const { workers, channel, handshakes } = await startScript('library.js')
  note('64 B messages between two workers', 'per second', workers)
  note('64 B messages through a channel, both ends in one process', 'per second', channel)
  note('Handshakes with a first request, both ends in one process', 'per second', handshakes)
  for (const count of [1000, 10_000]) {
    const { registration, upkeep, memory } = await relayScale(count)
    const relay = `Relay with ${count.toLocaleString('en')} nodes`
    note(`${relay}: registering`, 'processor µs per node', registration)
    note(`${relay}: answering pings`, 'processor µs per node and second', upkeep)
    note(`${relay}: memory`, 'KiB per node', memory)
  }
}

const target = await startScript('target.js')
for (let round = 0; round < Number(rounds); round++) {
  console.error(`Round ${round + 1} of ${rounds}`)
  await runTunnels(round, target.port)
  if (!only) await runOursAlone()
}

const placeOf = ({ name }) => WORKS.findIndex((work) => work.name === name) + 1 || WORKS.length + 1
const sorted = [...results.values()].sort((a, b) => placeOf(a) - placeOf(b))
const machine = `${cpus().length} cores of ${cpus()[0].model}, ${process.platform}, Node ${process.versions.node}`
const text = `Medians of ${rounds} rounds, with the lowest and highest in brackets, on ${machine}.\n\n${tables(sorted)}`
console.log(text)
if (write) {
  const page = script('../../docs/performance.md')
  const marked = /(<!-- figures -->\n)[\s\S]*(<!-- end of figures -->)/
  writeFileSync(
    page,
    readFileSync(page, 'utf8').replace(marked, (_, open, close) => `${open}${text}\n${close}`),
  )
  writeFileSync(script('../../docs/performance.svg'), chart(sorted))
}
process.exit(0)
