import { loadedRoundTrip, medianRoundTrip, newStreams, throughput, whileOpen } from './load.js'
import { residentMiB } from './processes.js'

const atLeast = (ratio, of = 'rust') => ({
  of,
  text: `≥ ${ratio}`,
  holds: (value) => value >= ratio,
  higherIsBetter: true,
})
const atMost = (ratio) => ({
  of: 'rust',
  text: `≤ ${ratio}`,
  holds: (value) => value <= ratio,
  higherIsBetter: false,
})
const ALL = ['ssh', 'rust', 'ours']
const OCKAM = ['rust', 'ours']

/** The shapes of tunnel. Each runs its works in the order below. */
export const SHAPES = {
  fresh: {},
  direct: {},
  relay: { relay: true },
  distant: { roundTrip: 100 },
  udp: { udp: true },
}

const work = (name, unit, shape, who, target, measure) => ({ name, unit, shape, who, target, measure })

export const WORKS = [
  work('One stream, direct', 'MiB/s', 'direct', ALL, atLeast(1), ({ port }) => throughput(port)),
  work('One stream, through a relay', 'MiB/s', 'relay', OCKAM, atLeast(1), ({ port }) => throughput(port)),
  work('16 streams, direct', 'MiB/s', 'direct', ALL, atLeast(1.1), ({ port }) =>
    throughput(port, { streams: 16 }),
  ),
  work('One stream, 100 ms round trip', 'MiB/s', 'distant', ALL, atLeast(6, 'ssh'), ({ port }) =>
    throughput(port, { warmUp: 1500, duration: 1500 }),
  ),
  work('64 B round trip, direct', 'µs', 'direct', ALL, atMost(0.9), ({ port }) => medianRoundTrip(port)),
  work('64 B round trip, through a relay', 'µs', 'relay', OCKAM, atMost(0.8), ({ port }) =>
    medianRoundTrip(port),
  ),
  work('New streams, 8 at a time', 'per second', 'direct', ALL, atLeast(2), ({ port }) => newStreams(port)),
  work('Outlet node, idle', 'MiB', 'fresh', OCKAM, atMost(1.3), ({ outlet }) => residentMiB(outlet)),
  work('Outlet node, 2,000 open streams', 'MiB', 'fresh', OCKAM, atMost(0.6), ({ port, outlet }) =>
    whileOpen(port, 2000, () => residentMiB(outlet)),
  ),
  work('99th percentile round trip beside a download', 'ms', 'direct', ['ours'], undefined, ({ port }) =>
    loadedRoundTrip(port),
  ),
  work('One stream, direct UDP path', 'MiB/s', 'udp', ['ours'], undefined, ({ port }) => throughput(port)),
]
