// Usage: main.js [--rounds N] [--only TEXT] [--write]. With --write, it rewrites the figures in docs/performance.md.
import { readFileSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { keepVirtualCoresAwake, script, startScript, watchStolenTime } from './processes.js'
import { relayScale } from './relay-scale.js'
import { chart, tables } from './report.js'
import { TUNNELS } from './tunnels.js'
import { SHAPES, WORKS } from './works.js'

const flags = {
  rounds: { type: 'string', default: '11' },
  only: { type: 'string', default: '' },
  write: { type: 'boolean' },
}
const WARM_UP_ROUNDS = 2
const FRESH_STARTS = 3
const { only, write, ...counts } = parseArgs({ options: flags }).values
const rounds = Number(counts.rounds)
if (write && only) throw new Error('--write needs every figure, so it cannot go with --only')
const results = new Map()

function record({ name, unit, target }, who, value) {
  const result = results.get(name) ?? { name, unit, target, samples: {} }
  result.samples[who] = [...(result.samples[who] ?? []), value]
  results.set(name, result)
  console.error(`  ${name}, ${who}: ${value.toFixed(1)} ${unit}`)
}

/** Contenders take short turns, each going first in its round, so that a drift of the machine favours nobody. */
async function runShape(shape, target) {
  const works = WORKS.filter((work) => work.shape === shape && work.name.includes(only))
  const names = Object.keys(TUNNELS).filter((who) => works.some((work) => work.who.includes(who)))
  const tunnels = {}
  for (const who of names) tunnels[who] = await TUNNELS[who](target, SHAPES[shape])
  for (const work of works) {
    // Memory does not go back down, so each tunnel has one reading in it. Every other work starts with a warm-up.
    for (let round = shape === 'fresh' ? rounds - 1 : -WARM_UP_ROUNDS; round < rounds; round++) {
      for (const who of work.who.map((_, index) => work.who.at((index + round) % work.who.length))) {
        const value = await work.measure(tunnels[who])
        if (round >= 0) record(work, who, value)
        await tunnels[who].settle()
      }
    }
  }
  await Promise.all(Object.values(tunnels).map((tunnel) => tunnel.stop()))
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

keepVirtualCoresAwake()
const stolenShare = watchStolenTime()
const target = await startScript('target.js')
for (const shape of Object.keys(SHAPES).filter((name) => name !== 'fresh')) await runShape(shape, target.port)
for (let start = 0; start < FRESH_STARTS; start++) {
  await runShape('fresh', target.port)
  if (!only) await runOursAlone()
}

const placeOf = ({ name }) => WORKS.findIndex((work) => work.name === name) + 1 || WORKS.length + 1
const sorted = [...results.values()].sort((a, b) => placeOf(a) - placeOf(b))
const machine = `${cpus().length} cores of ${cpus()[0].model}, ${process.platform}, Node ${process.versions.node}`
const text = `Medians, with the lowest and highest in brackets, of ${rounds} rounds (${FRESH_STARTS} where each needs new processes), on ${machine}. The machine's host withheld ${stolenShare().toFixed(0)}% of the processor time that was asked for.\n\n${tables(sorted)}`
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
