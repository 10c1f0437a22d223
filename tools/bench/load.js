import { once } from 'node:events'
import { connect } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'

const buffer = Buffer.alloc(1024 * 1024)
const REQUEST = Buffer.alloc(64, 'E')

function open(port, onBytes) {
  return connect({
    port,
    host: '127.0.0.1',
    noDelay: true,
    onread: { buffer, callback: (length) => void onBytes(length) },
  })
}

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))]
}

/** How fast `count()` grows, per second, after a warm-up. */
async function rateOf(count, warmUp, duration) {
  await sleep(warmUp)
  const [before, startedAt] = [count(), performance.now()]
  await sleep(duration)
  return (1000 * (count() - before)) / (performance.now() - startedAt)
}

function startDownloads(port, streams) {
  const downloads = { bytes: 0, stop: () => sockets.map((socket) => socket.destroy()) }
  const sockets = Array.from({ length: streams }, () =>
    open(port, (length) => {
      downloads.bytes += length
    }),
  )
  for (const socket of sockets) socket.write('D')
  return downloads
}

/** MiB/s over all streams. */
export async function throughput(port, { streams = 1, warmUp = 300, duration = 1000 } = {}) {
  const downloads = startDownloads(port, streams)
  const rate = await rateOf(() => downloads.bytes, warmUp, duration)
  downloads.stop()
  return rate / 2 ** 20
}

/** The times, in µs, of 64-byte round trips made one after another. */
function roundTrips(port, warmUp, duration) {
  return new Promise((resolve, reject) => {
    const times = []
    const measureFrom = performance.now() + warmUp
    let [sentAt, awaited] = [0, 0]
    const next = () => {
      sentAt = performance.now()
      awaited = REQUEST.length
      socket.write(REQUEST)
    }
    const socket = open(port, (length) => {
      awaited -= length
      if (awaited > 0) return
      const now = performance.now()
      if (sentAt > measureFrom) times.push(1000 * (now - sentAt))
      if (now < measureFrom + duration || times.length === 0) return next()
      socket.destroy()
      resolve(times)
    })
    socket.on('error', reject)
    next()
  })
}

export async function medianRoundTrip(port) {
  return quantile(await roundTrips(port, 200, 800), 0.5)
}

/** The 99th percentile, in ms, beside a download that takes all that it can. */
export async function loadedRoundTrip(port) {
  const downloads = startDownloads(port, 1)
  const times = await roundTrips(port, 300, 2000)
  downloads.stop()
  return quantile(times, 0.99) / 1000
}

/** A stream that has carried one request and its answer. */
export function openStream(port) {
  return new Promise((resolve, reject) => {
    const socket = open(port, () => resolve(socket))
    socket.on('error', reject).on('end', () => reject(new Error('the tunnel closed a stream')))
    socket.write(REQUEST)
  })
}

/** Streams per second that connect, exchange 64 bytes and close, eight at a time. */
export async function newStreams(port) {
  let [count, isRunning] = [0, true]
  const loop = async () => {
    for (; isRunning; count++) (await openStream(port)).destroy()
  }
  const loops = Promise.all(Array.from({ length: 8 }, loop))
  const rate = await Promise.race([rateOf(() => count, 300, 1200), loops])
  isRunning = false
  await loops
  return rate
}

/** Opens `count` streams, and holds them while `measure` runs. */
export async function whileOpen(port, count, measure) {
  const sockets = []
  while (sockets.length < count)
    sockets.push(...(await Promise.all(Array.from({ length: 8 }, () => openStream(port)))))
  await sleep(2000)
  const result = measure()
  await Promise.all(sockets.map((socket) => once(socket.destroy(), 'close')))
  return result
}
